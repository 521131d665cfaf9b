package dev.stepdown.render;

import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.model.Branch;
import java.util.List;
import java.util.Optional;

/** A finished picture. Places on it are given in points of the screen. */
public final class Frame {
  private static final int PICK_POINTS = 4;
  private static final int SNAP_POINTS = 8;

  private final Painter.Request request;
  private final List<Pane> panes;
  private final long nanos;
  private final Raster raster;

  /** What is drawn at a place: a branch, and the spline if the face or curve is built on one. */
  public record Hit(Branch branch, Optional<String> splineId) {}

  Frame(Painter.Request request, List<Pane> panes, long nanos) {
    this.request = request;
    this.panes = panes;
    this.nanos = nanos;
    Canvas first = panes.get(0).canvas();
    int width = first.width * panes.size();
    raster =
        new Raster(
            width, first.height, panes.size() == 1 ? first.pixels : new int[width * first.height]);
    for (int k = 0; panes.size() > 1 && k < first.height * panes.size(); k++) {
      System.arraycopy(
          panes.get(k % panes.size()).canvas().pixels,
          k / panes.size() * first.width,
          raster.pixels(),
          k * first.width,
          first.width);
    }
  }

  public Painter.Request request() {
    return request;
  }

  public Raster raster() {
    return raster;
  }

  /** Returns how long it took to draw. */
  public long nanos() {
    return nanos;
  }

  public Optional<Hit> pick(int x, int y) {
    return paneAt(x).pick(across(x), request.pixels(y), request.pixels(PICK_POINTS));
  }

  /** Returns the point of the model at a place. It snaps to a vertex or an edge close by. */
  public Optional<Vector3> pointAt(int x, int y) {
    return paneAt(x).pointAt(across(x), request.pixels(y), request.pixels(SNAP_POINTS));
  }

  private int paneWidth() {
    return Math.max(1, request.width() / panes.size());
  }

  private Pane paneAt(int x) {
    return panes.get(Math.max(0, Math.min(panes.size() - 1, x / paneWidth())));
  }

  private int across(int x) {
    return request.pixels(x % paneWidth());
  }
}
