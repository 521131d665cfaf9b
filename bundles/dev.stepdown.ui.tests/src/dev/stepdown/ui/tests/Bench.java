package dev.stepdown.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.ui.internal.Background;
import dev.stepdown.ui.internal.PathInput;
import dev.stepdown.ui.internal.editor.ModelEditor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;

/** Drives the workbench from its own thread. */
final class Bench {
  static final Path EXAMPLES = Path.of(System.getProperty("stepdown.root"), "examples");

  /** A quartic in the plane z = 0 whose middle is at (50, 25). */
  static final String ARCH =
      """
      v 0 0 0
      v 25 20 0
      v 50 40 0
      v 75 20 0
      v 100 0 0
      cstype bezier
      deg 4
      curv 0 1 1 2 3 4 5
      parm u 0 1
      end
      """;

  private static final long PATIENCE_MILLIS = 60_000;

  private Bench() {}

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  /** Runs the event loop until something is so. */
  static void until(String what, BooleanSupplier condition) {
    Display display = Display.getCurrent();
    long end = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!condition.getAsBoolean()) {
      assertTrue(System.currentTimeMillis() < end, "waited in vain for " + what);
      if (!display.readAndDispatch()) {
        display.timerExec(20, () -> {});
        display.sleep();
      }
    }
  }

  /** Waits until no job has run for longer than the view takes to come to rest. */
  static void settle() {
    long[] busy = {System.currentTimeMillis()};
    until(
        "the jobs to end",
        () -> {
          busy[0] =
              Job.getJobManager().find(Background.FAMILY).length > 0
                  ? System.currentTimeMillis()
                  : busy[0];
          return System.currentTimeMillis() - busy[0] > 400;
        });
  }

  static ModelEditor open(Path file) {
    page().getWorkbenchWindow().getShell().setSize(1200, 900);
    PathInput.open(page(), file);
    settle();
    return (ModelEditor) page().getActiveEditor();
  }

  static <T> List<T> all(Control root, Class<T> type) {
    Stream<T> below =
        root instanceof Composite parent
            ? Arrays.stream(parent.getChildren()).flatMap(child -> all(child, type).stream())
            : Stream.empty();
    return Stream.concat(Stream.of(root).filter(type::isInstance).map(type::cast), below).toList();
  }

  static Composite rootOf(ModelEditor editor) {
    return editor.view().control().getParent().getParent().getParent().getParent();
  }

  /** Returns the field after a label. */
  static Text field(Control root, String label) {
    Label found =
        all(root, Label.class).stream()
            .filter(each -> each.getText().replace("&", "").equals(label))
            .findFirst()
            .orElseThrow();
    List<Control> siblings = List.of(found.getParent().getChildren());
    return (Text) siblings.get(siblings.indexOf(found) + 1);
  }

  static String texts(Control root) {
    return Stream.concat(
            all(root, Label.class).stream().filter(Control::isVisible).map(Label::getText),
            all(root, Text.class).stream().filter(Control::isVisible).map(Text::getText))
        .collect(Collectors.joining("\n"));
  }

  static void press(Control root, String label) {
    Stream<Widget> buttons =
        all(root, Button.class).stream()
            .filter(button -> button.getText().replace("&", "").equals(label))
            .map(
                button -> {
                  assertTrue(button.isEnabled(), label);
                  button.setSelection(true);
                  return button;
                });
    Stream<Widget> tools =
        all(root, ToolBar.class).stream()
            .flatMap(bar -> Arrays.stream(bar.getItems()))
            .filter(item -> item.getText().strip().equals(label))
            .map(
                item -> {
                  assertTrue(item.isEnabled(), label);
                  item.setSelection(true);
                  return item;
                });
    Stream.concat(buttons, tools)
        .findFirst()
        .orElseThrow()
        .notifyListeners(SWT.Selection, new Event());
  }

  /** Acts on a dialog once it is open, from inside its own event loop. */
  static <T> CompletableFuture<T> inDialog(String title, Function<Shell, T> act) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Display display = Display.getCurrent();
    display.timerExec(
        50,
        new Runnable() {
          @Override
          public void run() {
            Optional<Shell> shell =
                Arrays.stream(display.getShells())
                    .filter(each -> each.isVisible() && each.getText().equals(title))
                    .findFirst();
            if (shell.isEmpty()) {
              display.timerExec(50, this);
              return;
            }
            try {
              result.complete(act.apply(shell.get()));
            } catch (RuntimeException | AssertionError e) {
              result.completeExceptionally(e);
              shell.get().close();
            }
          }
        });
    return result;
  }

  /** Presses a button of a dialog once it is open, and gives what the dialog said. */
  static CompletableFuture<String> answer(String title, String button) {
    return inDialog(
        title,
        shell -> {
          String text = texts(shell);
          press(shell, button);
          return text;
        });
  }

  /**
   * Compares the methods on the selected spline, and counts the lines of the dialog that hold a
   * text.
   */
  static long comparedWith(ModelEditor editor, String text) {
    press(rootOf(editor), "Compare Methods");
    settle();
    Shell dialog =
        Arrays.stream(Display.getCurrent().getShells())
            .filter(shell -> shell.getText().startsWith("Methods on"))
            .findFirst()
            .orElseThrow();
    long count = texts(dialog).lines().filter(line -> line.contains(text)).count();
    dialog.close();
    return count;
  }

  static void mouse(Control control, int type, int x, int y) {
    Event event = new Event();
    event.button = type == SWT.MouseMove ? 0 : 1;
    event.x = x;
    event.y = y;
    control.notifyListeners(type, event);
  }

  /** Returns the share of the view whose colour passes a test of its red, green and blue. */
  static double share(ModelEditor editor, Predicate<int[]> test) {
    int[] pixels = editor.view().picture().orElseThrow().pixels();
    return (double)
            Arrays.stream(pixels)
                .filter(rgb -> test.test(new int[] {rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff}))
                .count()
        / pixels.length;
  }
}
