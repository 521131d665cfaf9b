package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.algebra.Homogeneous;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Jets;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Recognises the circles and other conic sections that a spline's weights make exact. */
public final class Conics {
  /** Files round their weights, often to six or seven digits. */
  private static final double SAME = 1e-6;

  private static final int SAMPLES = 12;

  private Conics() {}

  /**
   * Tells whether a curve is made of conics or is a circle, or whether all curves along u on a
   * surface are.
   */
  public static boolean runAlongU(HomogeneousSpline net) {
    if (!net.rational() || !weightsVary(net)) {
      return false;
    }
    return net.u().degree() == 2
        || Arrays.stream(Isocurves.places(net.v(), 1)).allMatch(v -> isCircle(net, v));
  }

  private static boolean weightsVary(HomogeneousSpline net) {
    double[] weights = Homogeneous.weights(net.data(), net.width());
    int columns = net.v().poleCount();
    // A very short arc has weights that differ by little more than rounding.
    return IntStream.range(columns, weights.length)
        .anyMatch(i -> Math.abs(weights[i] / weights[i % columns] - 1) > SAME * SAME);
  }

  /** A single point counts as a circle, as at the pole of a sphere. */
  private static boolean isCircle(HomogeneousSpline net, double v) {
    KnotVector u = net.u();
    int count = Math.max(SAMPLES, 3 * u.poleCount());
    List<Vector3> points =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    Vector3.of(
                        Arrays.copyOf(
                            Jets.first(net, u.start() + (u.end() - u.start()) * i / count, v), 3)))
            .toList();
    Vector3 origin = points.get(0);
    Vector3 one = points.get(count / 3).minus(origin);
    Vector3 other = points.get(2 * count / 3).minus(origin);
    Vector3 normal = one.cross(other);
    double noise = SAME * (one.length() + other.length()) + Rounding.OF_FILES * origin.length();
    if (one.length() <= noise) {
      return true;
    }
    Vector3 centre =
        origin.plus(
            1 / (2 * normal.dot(normal)),
            other.cross(normal).times(one.dot(one)).plus(other.dot(other), normal.cross(one)));
    return points.stream()
        .allMatch(
            point ->
                Math.abs(point.distanceTo(centre) - origin.distanceTo(centre)) <= noise
                    && Math.abs(point.minus(origin).dot(normal)) <= noise * normal.length());
  }
}
