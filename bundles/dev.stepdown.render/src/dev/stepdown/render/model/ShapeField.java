package dev.stepdown.render.model;

import dev.stepdown.brep.mesh.FaceMesh;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The normal and the mean curvature of a face on a grid of its parameters. The grid follows the
 * knots, so it shows waves that the triangles are too coarse for.
 */
public final class ShapeField {
  private static final int CHANNELS = 4;
  private static final int LEAST_STEPS = 12;
  private static final int MOST_STEPS = 128;

  private final Box window;
  private final int stepsU;
  private final int stepsV;
  private final float[] values;

  /** The domains of the surface say how much detail there is. */
  ShapeField(
      FaceMesh mesh, Box window, Surface surface, BiFunction<Double, Double, Tangents> tangents) {
    this.window = window;
    boolean flat = surface instanceof Plane;
    stepsU = flat ? 1 : stepsFor(surface.domainU(), 0);
    stepsV = flat ? 1 : stepsFor(surface.domainV(), 1);
    double[] us = steps(window, 0, stepsU);
    double[] vs = steps(window, 1, stepsV);
    Vector3[] points = new Vector3[us.length * vs.length];
    Vector3[] normals = new Vector3[points.length];
    for (int k = 0; k < points.length; k++) {
      // Just inside the window there is a normal even at a pole.
      Tangents at = tangents.apply(inside(us, k / vs.length), inside(vs, k % vs.length));
      points[k] = at.point();
      normals[k] = at.alongU().cross(at.alongV()).unit();
    }
    double[] first = mesh.parameters();
    int probe = mesh.triangles()[0];
    double sense =
        Math.signum(
            mesh.normal(probe)
                    .dot(
                        normals[
                            (int) Math.rint(position(first[2 * probe], 0, stepsU)) * vs.length
                                + (int) Math.rint(position(first[2 * probe + 1], 1, stepsV))])
                + 1e-9);
    values = new float[CHANNELS * points.length];
    for (int k = 0; k < points.length; k++) {
      values[CHANNELS * k] = (float) normals[k].x();
      values[CHANNELS * k + 1] = (float) normals[k].y();
      values[CHANNELS * k + 2] = (float) normals[k].z();
      values[CHANNELS * k + 3] = (float) (sense * meanCurvature(points, normals, k));
    }
  }

  private int stepsFor(Domain domain, int axis) {
    return Math.min(
        MOST_STEPS, LEAST_STEPS + 3 * domain.cuts(window.min(axis), window.max(axis)).length);
  }

  static double[] steps(Box window, int axis, int count) {
    return IntStream.rangeClosed(0, count)
        .mapToDouble(i -> window.min(axis) + (window.max(axis) - window.min(axis)) * i / count)
        .toArray();
  }

  private static double inside(double[] steps, int index) {
    return steps[index] + 1e-4 * ((steps[0] + steps[steps.length - 1]) / 2 - steps[index]);
  }

  /**
   * Takes both fundamental forms from differences across a node. A bulge towards the normal counts
   * as positive.
   */
  private double meanCurvature(Vector3[] points, Vector3[] normals, int k) {
    int row = stepsV + 1;
    int[] lows = {k >= row ? k - row : k, k % row > 0 ? k - 1 : k};
    int[] highs = {k + row < points.length ? k + row : k, k % row < stepsV ? k + 1 : k};
    Vector3 alongU = points[highs[0]].minus(points[lows[0]]);
    Vector3 alongV = points[highs[1]].minus(points[lows[1]]);
    Vector3 turnU = normals[highs[0]].minus(normals[lows[0]]);
    Vector3 turnV = normals[highs[1]].minus(normals[lows[1]]);
    double skew = alongU.dot(alongV);
    double mean =
        (alongU.dot(turnU) * alongV.dot(alongV)
                - skew * (alongU.dot(turnV) + alongV.dot(turnU))
                + alongV.dot(turnV) * alongU.dot(alongU))
            / (2 * (alongU.dot(alongU) * alongV.dot(alongV) - skew * skew));
    return Double.isFinite(mean) ? mean : 0;
  }

  private double position(double t, int axis, int steps) {
    double share = (t - window.min(axis)) / (window.max(axis) - window.min(axis));
    return share > 0 ? Math.min(1, share) * steps : 0;
  }

  /**
   * Puts into four numbers the normal, of either sense and about unit length, and the mean
   * curvature in 1/mm.
   */
  public void at(double u, double v, double[] into) {
    double x = position(u, 0, stepsU);
    double y = position(v, 1, stepsV);
    int i = Math.min((int) x, stepsU - 1);
    int j = Math.min((int) y, stepsV - 1);
    int row = CHANNELS * (stepsV + 1);
    for (int c = 0, at = i * row + CHANNELS * j; c < CHANNELS; c++, at++) {
      double near = values[at] + (y - j) * (values[at + CHANNELS] - values[at]);
      into[c] =
          near
              + (x - i)
                  * (values[at + row]
                      + (y - j) * (values[at + row + CHANNELS] - values[at + row])
                      - near);
    }
  }
}
