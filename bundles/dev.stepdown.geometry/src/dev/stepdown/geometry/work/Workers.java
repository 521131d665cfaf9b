package dev.stepdown.geometry.work;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The threads of a run. Work on a list gives the result and the failure that one thread would give.
 *
 * <p>A run sets its number of threads once, with {@link #with}, and all work below that shares
 * them, however deeply it is nested. Work outside any run shares one thread for each processor. The
 * caller works too, and calls a helper only while one is free.
 */
public final class Workers {
  private static final Workers PROCESSORS = new Workers(Runtime.getRuntime().availableProcessors());
  private static final ThreadLocal<Workers> CURRENT = ThreadLocal.withInitial(() -> PROCESSORS);
  private static final Executor HELPERS =
      Executors.newCachedThreadPool(
          work -> {
            Thread helper = new Thread(work, "Stepdown worker");
            helper.setDaemon(true);
            return helper;
          });

  private final int threads;

  /**
   * How many more threads may work. It is below zero for a moment where one has stopped waiting.
   */
  private final AtomicInteger free;

  /** Work that may fail. */
  @FunctionalInterface
  public interface Work<R, E extends Exception> {
    R run() throws E;
  }

  /** The work on one item. */
  @FunctionalInterface
  public interface Step<T, R, E extends Exception> {
    R apply(T item) throws E;
  }

  /** Work on one item that takes long enough to be worth stopping. */
  @FunctionalInterface
  public interface LongStep<T, R, E extends Exception> {
    /** May stop with any exception once {@code needless} is true: an earlier item has failed. */
    R apply(T item, BooleanSupplier needless) throws E;
  }

  private Workers(int threads) {
    this.threads = threads;
    free = new AtomicInteger(threads - 1);
  }

  /**
   * Does some work on so many threads, the caller's among them. Within a run it uses the threads of
   * that.
   */
  public static <R, E extends Exception> R with(int threads, Work<R, E> work) throws E {
    return CURRENT.get() == PROCESSORS ? new Workers(threads).adopt(work) : work.run();
  }

  private <R, E extends Exception> R adopt(Work<R, E> work) throws E {
    CURRENT.set(this);
    try {
      return work.run();
    } finally {
      CURRENT.remove();
    }
  }

  /** Returns the number of threads of the caller's run. */
  public static int threads() {
    return CURRENT.get().threads;
  }

  /** Starts some work beside the caller, as one of the threads of its run. */
  public static void start(Runnable work) {
    Workers run = CURRENT.get();
    run.free.decrementAndGet();
    run.help(work);
  }

  private void help(Runnable work) {
    HELPERS.execute(
        () ->
            adopt(
                () -> {
                  try {
                    work.run();
                    return this;
                  } finally {
                    free.incrementAndGet();
                  }
                }));
  }

  /** Lets another thread of the run work while the caller waits. */
  public static <R, E extends Exception> R waitingFor(Work<R, E> wait) throws E {
    AtomicInteger free = CURRENT.get().free;
    free.incrementAndGet();
    try {
      return wait.run();
    } finally {
      free.decrementAndGet();
    }
  }

  /**
   * Returns the result for each item in order, or throws what the first item to fail has thrown.
   */
  public static <T, R, E extends Exception> List<R> map(List<T> items, Step<T, R, E> step)
      throws E {
    return map(items, (item, needless) -> step.apply(item));
  }

  /** Does the same, and tells the work on an item when it has become needless. */
  public static <T, R, E extends Exception> List<R> map(List<T> items, LongStep<T, R, E> step)
      throws E {
    Round<T, R, E> round = new Round<>(CURRENT.get(), items, step);
    round.work();
    return round.results();
  }

  /** Does some work for each number from zero up to a count. */
  public static void forEach(int count, IntConsumer work) {
    map(
        IntStream.range(0, count).boxed().toList(),
        index -> {
          work.accept(index);
          return index;
        });
  }

  /** One list that is being worked through. */
  private static final class Round<T, R, E extends Exception> {
    private final Workers run;
    private final List<T> items;
    private final LongStep<T, R, E> step;
    private final List<R> results;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore finished = new Semaphore(0);
    private volatile int firstFailed = Integer.MAX_VALUE;
    private Throwable failure;

    Round(Workers run, List<T> items, LongStep<T, R, E> step) {
      this.run = run;
      this.items = items;
      this.step = step;
      results = new ArrayList<>(Collections.nCopies(items.size(), null));
    }

    void work() {
      int taken = 0;
      for (int index = next.getAndIncrement();
          index < items.size();
          index = next.getAndIncrement()) {
        int free = run.free.get();
        if (free > 0 && index + 1 < items.size() && run.free.compareAndSet(free, free - 1)) {
          run.help(this::work);
        }
        attempt(index);
        taken++;
      }
      finished.release(taken);
    }

    private void attempt(int index) {
      try {
        if (index < firstFailed) {
          results.set(index, step.apply(items.get(index), () -> firstFailed < index));
        }
      } catch (Exception | Error thrown) {
        synchronized (this) {
          if (index < firstFailed) {
            failure = thrown;
            firstFailed = index;
          }
        }
      }
    }

    @SuppressWarnings("unchecked") // A step can throw no other checked exception than E.
    List<R> results() throws E {
      if (!finished.tryAcquire(items.size())) {
        waitingFor(
            () -> {
              finished.acquireUninterruptibly(items.size());
              return this;
            });
      }
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException fault) {
        throw fault;
      }
      if (failure != null) {
        throw (E) failure;
      }
      return results;
    }
  }
}
