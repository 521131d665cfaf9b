package dev.stepdown.ui.internal.view;

import dev.stepdown.drawing.View;
import dev.stepdown.exchange.Reshaping;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.Camera;
import dev.stepdown.render.Frame;
import dev.stepdown.render.Painter;
import dev.stepdown.render.Raster;
import dev.stepdown.render.Showing;
import dev.stepdown.render.Theme;
import dev.stepdown.render.model.Branch;
import dev.stepdown.ui.internal.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;

/** The 3D view. While it moves it draws coarsely, and at rest in full. */
public final class ModelView {
  private static final int REST_MILLIS = 160;
  private static final long FLUID_NANOS = 40_000_000;
  private static final double FILL = 0.88;

  /** The room that a fitted model leaves for the legend. */
  private static final int LEGEND_POINTS = 100;

  private final Canvas control;
  private final Renderer renderer;
  private final Runnable rest = () -> render(false);
  private Showing showing = Showing.NOTHING;
  private Camera camera = new Camera(View.ISO.toEye(), Vector3.ZERO, 1);
  private Optional<Frame> frame = Optional.empty();
  private Optional<Image> image = Optional.empty();
  private final List<Vector3> measured = new ArrayList<>();
  private boolean measuring;
  private Optional<Vector3> marked = Optional.empty();
  private String markLabel = "";
  private String message = "";
  private int[] sketch = {};
  private double movingDensity = 1;
  private boolean reshaping;

  /** Until the user moves the view, it fits the model to whatever size it has. */
  private boolean fitted = true;

  /** Hears what the user does to the model. */
  public interface Listener {
    /** Hears of a click on the model, or on nothing. */
    void picked(Optional<Frame.Hit> hit, boolean adding);

    void reshaped(Reshaping change);
  }

  public ModelView(Composite parent, Optional<Listener> listener) {
    control = new Canvas(parent, SWT.NO_BACKGROUND | SWT.DOUBLE_BUFFERED);
    Display display = control.getDisplay();
    renderer =
        new Renderer(
            finished -> {
              if (!display.isDisposed()) {
                display.asyncExec(() -> receive(finished));
              }
            });
    control.addPaintListener(event -> paint(event.gc));
    control.addListener(
        SWT.Resize,
        event -> {
          // A longer status line must not move the curve from under the pointer.
          if (fitted && !reshaping) {
            fit();
          }
          render(true);
        });
    control.addDisposeListener(
        event -> {
          renderer.cancel();
          image.ifPresent(Image::dispose);
        });
    control
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(event -> event.result = Messages.viewName));
    new Gestures(this, listener).attach();
  }

  public Control control() {
    return control;
  }

  /** Shows a model. The first one is fitted, and seen from above if it is flat. */
  public void show(Showing next) {
    boolean first = showing.original().isEmpty();
    boolean refit =
        fitted
            && (next.panes() != showing.panes()
                || next.original() != showing.original() && !reshaping
                || !next.style().hidden().equals(showing.style().hidden()));
    if (next.result().orElse(null) != showing.result().orElse(null)) {
      marked = Optional.empty();
    }
    showing = next;
    if (first) {
      next.original()
          .box(Affine.IDENTITY, any -> true, Optional.empty())
          .map(Camera::firstViewOf)
          .ifPresent(this::look);
    } else if (refit) {
      fit();
    }
    render(false);
  }

  /** Sets the text that stands in place of a model. */
  public void say(String text) {
    message = text;
    control.redraw();
  }

  /** Sets whether a drag on a selected curve changes it, instead of turning the view. */
  public void setReshaping(boolean on) {
    reshaping = on;
    control.redraw();
  }

  /** Sets whether a click picks a point to measure from or to, instead of selecting. */
  public void setMeasuring(boolean on) {
    measuring = on;
    measured.clear();
    control.redraw();
  }

  boolean isMeasuring() {
    return measuring;
  }

  /** A third point starts anew. */
  void measureTo(Vector3 point) {
    if (measured.size() == 2) {
      measured.clear();
    }
    measured.add(point);
    control.redraw();
  }

  /** Returns the distance between the two points that have been picked, in millimetres. */
  public OptionalDouble measuredMm() {
    return measured.size() == 2
        ? OptionalDouble.of(measured.get(0).distanceTo(measured.get(1)))
        : OptionalDouble.empty();
  }

  public boolean isReshaping() {
    return reshaping;
  }

  public void look(View view) {
    camera = new Camera(view.toEye(), camera.centre(), camera.scale());
    fit();
  }

  public void fit() {
    fitTo(showing::isVisible, Optional.empty());
    fitted = true;
  }

  /** Fills the view with the selection, if it is drawn. */
  public void fitSelection() {
    Showing.Selection selection = showing.selection();
    if (selection.branches().isEmpty()) {
      fitTo(showing::isVisible, Optional.of(selection.splineIds()));
    } else {
      fitTo(branch -> branch.isWithin(selection.branches()), Optional.empty());
    }
  }

  private void fitTo(Predicate<Branch> branches, Optional<Set<String>> splineIds) {
    int legend = showing.panes() == 1 ? LEGEND_POINTS : LEGEND_POINTS / 2;
    showing
        .original()
        .box(camera.turn(), branches, splineIds)
        .ifPresent(
            box ->
                move(
                    Camera.fitting(
                            camera.turn(),
                            box,
                            FILL * Math.max(paneWidth() / 2.0, paneWidth() - legend),
                            FILL * control.getSize().y)
                        .panned(legend / 2.0, 0)));
  }

  /** Marks a point of the world, and brings it to the middle. */
  public void jumpTo(Vector3 point, String label) {
    marked = Optional.of(point);
    markLabel = label;
    move(camera.at(point));
  }

  int paneWidth() {
    return Math.max(1, control.getSize().x / showing.panes());
  }

  Optional<Vector3> pointAt(int x, int y) {
    return frame.flatMap(last -> last.pointAt(x, y));
  }

  /** Follows the control, whose colours come from the desktop or from the workbench's theme. */
  private Theme theme() {
    return control.getParent().getBackground().getRGB().getHSB()[2] < 0.5
        ? Theme.DARK
        : Theme.LIGHT;
  }

  /** Returns where a point of the world is on the control. */
  public Point onScreen(double[] point) {
    double[] seen = toScreen().apply(point);
    return new Point((int) Math.round(seen[0]), (int) Math.round(seen[1]));
  }

  /** Returns the last picture without its legend. */
  public Optional<Raster> picture() {
    return frame.map(Frame::raster);
  }

  Affine toScreen() {
    return camera.toPixels(paneWidth(), control.getSize().y, 1);
  }

  Camera camera() {
    return camera;
  }

  Showing showing() {
    return showing;
  }

  Optional<Frame.Hit> pick(int x, int y) {
    return frame.flatMap(last -> last.pick(x, y));
  }

  void move(Camera next) {
    camera = next;
    fitted = false;
    render(true);
  }

  /** Draws a polyline over the picture until the next one comes. */
  void sketch(int[] points) {
    sketch = points;
    // An edit can change the view's size, and the model must not then jump from under the pointer.
    fitted &= points.length == 0;
    control.redraw();
  }

  private void render(boolean moving) {
    if (control.isDisposed()) {
      return;
    }
    renderer.request(
        new Painter.Request(
            showing,
            camera,
            theme(),
            control.getSize().x,
            control.getSize().y,
            moving ? movingDensity : 2,
            moving));
    control.getDisplay().timerExec(moving ? REST_MILLIS : -1, rest);
  }

  private void receive(Frame finished) {
    if (control.isDisposed()) {
      return;
    }
    if (finished.request().moving()) {
      movingDensity =
          Math.max(
              0.6,
              Math.min(
                  1,
                  finished.request().density()
                      * Math.pow((double) FLUID_NANOS / finished.nanos(), 0.25)));
    }
    image.ifPresent(Image::dispose);
    frame = Optional.of(finished);
    image = Optional.of(Images.of(finished, control.getDisplay()));
    sketch = new int[0];
    control.redraw();
  }

  private void paint(GC gc) {
    Rectangle area = control.getClientArea();
    Theme theme = theme();
    Legend legend = new Legend(gc, theme);
    if (image.isEmpty() || showing.original().isEmpty()) {
      gc.setBackground(Legend.colour(theme.background()));
      gc.fillRectangle(area);
      legend.text(
          message, Math.max(0, (area.width - gc.stringExtent(message).x) / 2), area.height / 2);
      return;
    }
    Rectangle size = image.get().getBounds();
    gc.drawImage(image.get(), 0, 0, size.width, size.height, 0, 0, area.width, area.height);
    legend.colours(showing, frame.get().request().combFactor());
    gc.setAntialias(SWT.ON);
    legend.axes(camera, area);
    legend.scale(camera, area);
    for (int pane = 0; pane < showing.panes(); pane++) {
      Affine toPane = Affine.shift(pane * paneWidth(), 0, 0).after(toScreen());
      gc.setClipping(pane * paneWidth(), 0, paneWidth(), area.height);
      marked.ifPresent(point -> legend.marker(toPane.apply(point.toArray()), markLabel));
      legend.ruler(measured, toPane);
    }
    gc.setClipping(area);
    if (showing.panes() > 1) {
      legend.panes(area);
    }
    if (reshaping) {
      legend.mode(Messages.viewReshaping, area);
    }
    gc.setForeground(Legend.colour(Theme.REWRITTEN));
    gc.setLineWidth(2);
    gc.drawPolyline(sketch);
  }
}
