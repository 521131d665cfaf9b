package dev.stepdown.ui.internal.view;

import dev.stepdown.drawing.View;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;

/** Turns the mouse and the keyboard into moves of a view, picks and drags. */
final class Gestures {
  /** A press that moves less than this is a click. */
  private static final int CLICK_POINTS = 3;

  private static final int KEY_POINTS = 30;
  private static final double ZOOM_STEP = 1.25;
  private static final List<View> BY_DIGIT =
      List.of(View.ISO, View.FRONT, View.BACK, View.LEFT, View.RIGHT, View.TOP, View.BOTTOM);

  private final ModelView view;
  private final Optional<ModelView.Listener> listener;
  private Optional<CurveDrag> drag = Optional.empty();
  private Point pressed = new Point(0, 0);
  private Point last = pressed;
  private Vector3 pivot = Vector3.ZERO;
  private int button;
  private boolean moved;

  Gestures(ModelView view, Optional<ModelView.Listener> listener) {
    this.view = view;
    this.listener = listener;
  }

  void attach() {
    Control control = view.control();
    control.addListener(SWT.MouseDown, this::press);
    control.addListener(SWT.MouseMove, this::move);
    control.addListener(SWT.MouseUp, this::release);
    control.addListener(
        SWT.MouseVerticalWheel,
        event ->
            zoom(
                Math.signum(event.count),
                event.x % view.paneWidth() - view.paneWidth() / 2.0,
                event.y - control.getSize().y / 2.0));
    control.addListener(SWT.KeyDown, this::key);
    control.addListener(
        SWT.Traverse,
        event ->
            event.doit =
                event.detail == SWT.TRAVERSE_TAB_NEXT
                    || event.detail == SWT.TRAVERSE_TAB_PREVIOUS
                    || event.detail == SWT.TRAVERSE_MNEMONIC
                    || event.detail == SWT.TRAVERSE_ESCAPE && listener.isEmpty());
  }

  private Optional<CurveDrag> grab(Event event) {
    return listener
        .filter(any -> view.isReshaping() && (event.stateMask & SWT.MODIFIER_MASK) == 0)
        .flatMap(
            any ->
                CurveDrag.at(view.showing(), view.toScreen(), event.x % view.paneWidth(), event.y));
  }

  private void press(Event event) {
    view.control().setFocus();
    button = event.button <= 2 ? event.button : 0;
    moved = false;
    pressed = new Point(event.x, event.y);
    last = pressed;
    pivot = view.pointAt(event.x, event.y).orElse(view.camera().centre());
    drag = button == 1 ? grab(event) : Optional.empty();
  }

  private void move(Event event) {
    if (button == 0) {
      boolean over = grab(event).isPresent();
      view.control()
          .setCursor(
              over
                  ? event.display.getSystemCursor(SWT.CURSOR_SIZEALL)
                  : view.isMeasuring() ? event.display.getSystemCursor(SWT.CURSOR_CROSS) : null);
      return;
    }
    moved |= Math.hypot(event.x - pressed.x, event.y - pressed.y) > CLICK_POINTS;
    if (!moved) {
      return;
    }
    if (drag.isPresent()) {
      drag.get().follow(event.x - pressed.x, event.y - pressed.y);
      view.sketch(drag.get().outline());
    } else {
      turnOrPan(
          button == 2 || (event.stateMask & SWT.SHIFT) != 0, event.x - last.x, event.y - last.y);
    }
    last = new Point(event.x, event.y);
  }

  private void turnOrPan(boolean pan, int right, int down) {
    view.move(pan ? view.camera().panned(right, down) : view.camera().orbited(right, down, pivot));
  }

  private void release(Event event) {
    if (button == 1 && !moved && view.isMeasuring()) {
      view.pointAt(event.x, event.y).ifPresent(view::measureTo);
    } else if (button == 1 && !moved) {
      listener.ifPresent(
          each -> each.picked(view.pick(event.x, event.y), (event.stateMask & SWT.MOD1) != 0));
    } else if (drag.isPresent()) {
      drag.get().result().ifPresentOrElse(listener.get()::reshaped, () -> view.sketch(new int[0]));
    }
    button = 0;
    drag = Optional.empty();
  }

  private void zoom(double steps, double right, double down) {
    view.move(view.camera().zoomed(Math.pow(ZOOM_STEP, steps), right, down));
  }

  private void key(Event event) {
    boolean pan = (event.stateMask & SWT.SHIFT) != 0;
    pivot = view.camera().centre();
    switch (event.character == 0 ? event.keyCode : Character.toLowerCase(event.character)) {
      case SWT.ARROW_LEFT -> turnOrPan(pan, -KEY_POINTS, 0);
      case SWT.ARROW_RIGHT -> turnOrPan(pan, KEY_POINTS, 0);
      case SWT.ARROW_UP -> turnOrPan(pan, 0, -KEY_POINTS);
      case SWT.ARROW_DOWN -> turnOrPan(pan, 0, KEY_POINTS);
      case '+', '=' -> zoom(1, 0, 0);
      case '-' -> zoom(-1, 0, 0);
      case 'f' -> view.fit();
      case 's' -> view.fitSelection();
      case SWT.ESC -> escape();
      default -> {
        if (event.character >= '0' && event.character < '0' + BY_DIGIT.size()) {
          view.look(BY_DIGIT.get(event.character - '0'));
        }
      }
    }
  }

  private void escape() {
    if (drag.isEmpty()) {
      listener.ifPresent(each -> each.picked(Optional.empty(), false));
    }
    button = 0;
    drag = Optional.empty();
    view.sketch(new int[0]);
  }
}
