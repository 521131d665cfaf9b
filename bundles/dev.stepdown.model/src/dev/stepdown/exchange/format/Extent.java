package dev.stepdown.exchange.format;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import java.util.stream.IntStream;

/** Gathers the size of a model from some of its points and splines. */
public final class Extent {
  private final double[] corners = new double[6];
  private boolean empty = true;

  /** Adds a point of two or three coordinates, each of which is multiplied by a scale. */
  public void add(double[] point, double scale) {
    for (int axis = 0; axis < 3; axis++) {
      double x = axis < point.length ? point[axis] * scale : 0;
      corners[axis] = empty ? x : Math.min(corners[axis], x);
      corners[3 + axis] = empty ? x : Math.max(corners[3 + axis], x);
    }
    empty = false;
  }

  public void add(Spline spline, double scale) {
    Box box = spline.box();
    add(IntStream.range(0, spline.dimension()).mapToDouble(box::min).toArray(), scale);
    add(IntStream.range(0, spline.dimension()).mapToDouble(box::max).toArray(), scale);
  }

  /** Returns the diagonal of the box round all that was added. */
  public double diagonal() {
    return Box.around(3, corners).diagonal();
  }
}
