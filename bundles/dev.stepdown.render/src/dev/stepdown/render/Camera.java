package dev.stepdown.render;

import dev.stepdown.drawing.View;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A parallel view of the world.
 *
 * @param turn after it, x points right, y up, and z at the eye
 * @param centre the point of the world in the middle of the view
 * @param scale the points on the screen for one millimetre
 */
public record Camera(Affine turn, Vector3 centre, double scale) {
  private static final double RADIANS_PER_POINT = 0.008;

  /** Returns the camera that fills some room with a box, which is given as it is after the turn. */
  public static Camera fitting(Affine turn, Box box, double width, double height) {
    double scale = Math.min(width / (box.max(0) - box.min(0)), height / (box.max(1) - box.min(1)));
    double[] middle =
        IntStream.range(0, 3).mapToDouble(axis -> (box.min(axis) + box.max(axis)) / 2).toArray();
    return new Camera(
        turn, Vector3.of(turn.inverse().apply(middle)), scale > 0 && scale < 1e9 ? scale : 1);
  }

  /**
   * Returns the view from which a model that fills a box is best seen first: square on if it is
   * flat.
   */
  public static View firstViewOf(Box box) {
    IntPredicate flat = axis -> box.max(axis) - box.min(axis) <= 1e-6 * box.diagonal();
    return flat.test(2)
        ? View.TOP
        : flat.test(1) ? View.FRONT : flat.test(0) ? View.RIGHT : View.ISO;
  }

  /** Returns the map to a screen of some size in points, with some pixels to a point. */
  public Affine toPixels(int width, int height, double density) {
    double factor = scale * density;
    return Affine.shift(width * density / 2, height * density / 2, 0)
        .after(Affine.scaling(factor, -factor, factor))
        .after(turn)
        .after(Affine.shift(-centre.x(), -centre.y(), -centre.z()));
  }

  /**
   * Turns round the world's z axis and the screen's horizontal, so that up stays up. A pivot stays
   * where it is on the screen.
   */
  public Camera orbited(double right, double down, Vector3 pivot) {
    double cos = Math.cos(down * RADIANS_PER_POINT);
    double sin = Math.sin(down * RADIANS_PER_POINT);
    Affine turned =
        Affine.of(1, 0, 0, 0, 0, cos, -sin, 0, 0, sin, cos, 0)
            .after(turn)
            .after(Affine.turn(right * RADIANS_PER_POINT));
    return new Camera(
        turned,
        pivot.plus(
            Vector3.of(turned.inverse().after(turn).applyToVector(centre.minus(pivot).toArray()))),
        scale);
  }

  public Camera panned(double right, double down) {
    return at(centre.plus(1 / scale, Vector3.of(turn.inverse().applyToVector(-right, down, 0))));
  }

  /** Zooms round a place that is given from the middle of the view. */
  public Camera zoomed(double factor, double right, double down) {
    return new Camera(
            turn, panned(-right, -down).centre, Math.max(1e-9, Math.min(1e9, scale * factor)))
        .panned(right, down);
  }

  public Camera at(Vector3 point) {
    return new Camera(turn, point, scale);
  }
}
