package dev.stepdown.brep.mesh;

import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.function.IntToDoubleFunction;

/**
 * Scales (u, v) so that a step of one bends a surface about as much in either direction. Round
 * triangles in the chart are then long where the surface is straight, as along a cylinder.
 */
record Chart(double originU, double originV, double scaleU, double scaleV) {
  private static final int LEAST_STEPS = 6;
  private static final int MOST_STEPS = 400;

  static Chart of(Surface surface, Box window, Fineness fineness) {
    double spanU = window.max(0) - window.min(0);
    double spanV = window.max(1) - window.min(1);
    if (surface instanceof Plane || !(spanU > 0 && spanV > 0)) {
      return new Chart(window.min(0), window.min(1), 1, 1);
    }
    double[] lengths = new double[2];
    double[] bends = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      int count =
          Math.min(
              MOST_STEPS,
              LEAST_STEPS
                  + Pcurves.domainOf(surface, axis).cuts(window.min(axis), window.max(axis)).length
                      / 2);
      for (double across : new double[] {0.15, 0.5, 0.85}) {
        Vector3[] line = new Vector3[count + 1];
        for (int i = 0; i <= count; i++) {
          double along = (double) i / count;
          line[i] =
              surface.pointAt(
                  surface.domainU().inside(window.min(0) + spanU * (axis == 0 ? along : across)),
                  surface.domainV().inside(window.min(1) + spanV * (axis == 0 ? across : along)));
          lengths[axis] += i > 0 ? line[i].distanceTo(line[i - 1]) : 0;
          bends[axis] +=
              i > 1
                  ? Math.sqrt(
                          line[i - 1].distanceToChord(line[i - 2], line[i]) / (4 * fineness.side()))
                      / 3
                  : 0;
        }
      }
    }
    double longer = Math.max(Math.max(lengths[0], lengths[1]), Double.MIN_NORMAL);
    IntToDoubleFunction steps = axis -> Math.max(1e-3, bends[axis] + lengths[axis] / longer);
    return new Chart(
        window.min(0),
        window.min(1),
        steps.applyAsDouble(0) / spanU,
        steps.applyAsDouble(1) / spanV);
  }

  double x(double u) {
    return (u - originU) * scaleU;
  }

  double y(double v) {
    return (v - originV) * scaleV;
  }
}
