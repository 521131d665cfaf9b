package dev.stepdown.ui.internal;

import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Progress;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.osgi.util.NLS;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchListener;
import org.eclipse.ui.PlatformUI;

/**
 * Work as a job, whose result comes back on the UI thread. Reading a large file cannot be
 * interrupted, so the work has a thread of its own, and a cancelled job ends without waiting for
 * it.
 */
public final class Background<T> extends Job {
  /** All of the plug-in's jobs belong to this family. */
  public static final Object FAMILY = Plugin.ID;

  /** Those that write files belong to this one too. */
  private static final Object WRITERS = new Object();

  private static final int TICKS = 1000;
  private static final int POLL_MILLIS = 50;

  /** The workbench keeps a listener only once, however often it is added. */
  private static final IWorkbenchListener GUARD =
      new IWorkbenchListener() {
        @Override
        public boolean preShutdown(IWorkbench workbench, boolean forced) {
          return forced || confirmClosing();
        }

        @Override
        public void postShutdown(IWorkbench workbench) {
          getJobManager().cancel(WRITERS);
        }
      };

  private final Work<T> work;
  private final Consumer<T> onResult;
  private final Consumer<String> onFailure;
  private Runnable onCancel = () -> {};
  private boolean writes;
  private volatile boolean abandoned;
  private volatile boolean cancelled;
  private volatile int ticks;

  /** Work that asks its progress whether to go on. */
  public interface Work<T> {
    T run(Progress progress) throws FileException;
  }

  /** A failure comes back as a message. */
  public Background(String name, Work<T> work, Consumer<T> onResult, Consumer<String> onFailure) {
    super(name);
    this.work = work;
    this.onResult = onResult;
    this.onFailure = onFailure;
  }

  /** Sets what happens on the UI thread if the user cancels the job. */
  public void onCancel(Runnable receiver) {
    onCancel = receiver;
  }

  /** Marks it as work whose files would be lost if the workbench were closed. */
  public Background<T> writing() {
    writes = true;
    PlatformUI.getWorkbench().addWorkbenchListener(GUARD);
    return this;
  }

  /** Asks before such work is given up, and tells whether the workbench may close. */
  private static boolean confirmClosing() {
    Job[] running = getJobManager().find(WRITERS);
    return running.length == 0
        || MessageDialog.open(
                MessageDialog.QUESTION,
                Plugin.shell(),
                Messages.title,
                NLS.bind(Messages.closeWhileBusy, running[0].getName()),
                SWT.NONE,
                Messages.closeKeepWorking,
                Messages.closeAnyway)
            == 1;
  }

  /** Cancels the job, and drops a result that is already on its way. */
  public void abandon() {
    abandoned = true;
    cancel();
  }

  @Override
  public boolean belongsTo(Object family) {
    return FAMILY.equals(family) || writes && family == WRITERS;
  }

  @Override
  protected void canceling() {
    cancelled = true;
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), TICKS);
    FutureTask<T> task = new FutureTask<>(() -> work.run(new Listener()));
    new Thread(task, getName()).start();
    for (int shown = 0; !cancelled && !monitor.isCanceled(); ) {
      try {
        T result = task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        // Work that was stopped returns what it had got to.
        if (cancelled) {
          break;
        }
        return deliver(() -> onResult.accept(result));
      } catch (TimeoutException e) {
        int now = ticks;
        monitor.worked(now - shown);
        shown = now;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof CancellationException) {
          break;
        }
        return deliver(() -> onFailure.accept(explain(e.getCause())));
      } catch (InterruptedException e) {
        break;
      }
    }
    cancelled = true;
    deliver(onCancel);
    return Status.CANCEL_STATUS;
  }

  private static String explain(Throwable cause) {
    if (cause instanceof FileException || cause instanceof IllegalArgumentException) {
      return cause.getMessage();
    }
    if (cause instanceof OutOfMemoryError) {
      return Messages.outOfMemory;
    }
    ILog.of(Background.class).error(cause.toString(), cause);
    return NLS.bind(Messages.fault, cause);
  }

  private IStatus deliver(Runnable receiver) {
    if (PlatformUI.isWorkbenchRunning()) {
      PlatformUI.getWorkbench()
          .getDisplay()
          .asyncExec(
              () -> {
                if (!abandoned) {
                  receiver.run();
                }
              });
    }
    return Status.OK_STATUS;
  }

  private final class Listener implements Progress {
    @Override
    public void advanced(int done, int total) {
      ticks = Math.max(ticks, (int) ((long) TICKS * done / total));
    }

    @Override
    public boolean isCancelled() {
      return cancelled;
    }
  }
}
