package dev.stepdown.repair;

import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;

/**
 * Finds where the surfaces of some faces meet near a point, by damped least squares on their
 * tangent planes.
 */
final class Meeting {
  /**
   * The weight of staying. Where faces are nearly tangent, it keeps the point from sliding far for
   * little gain.
   */
  private static final double STAY = 1e-3;

  private static final int STEPS = 3;

  /** A surface, and parameters near the place. */
  record Side(Surface surface, Parameters near) {
    /** Takes the place of a face at a parameter of one of its edges. */
    static Side of(Face face, Edge edge, double t) {
      double[] at =
          Pcurves.of(face.coedges().filter(use -> use.edge() == edge).findFirst().orElseThrow())
              .pointAt(edge.curve().basisParameter(t));
      return new Side(face.surface(), new Parameters(at[0], at[1]));
    }

    Tangents footOf(Vector3 point) {
      return surface.footNear(point, near, 0).tangents();
    }
  }

  private Meeting() {}

  static double gapOf(Vector3 point, List<Side> sides) {
    return sides.stream()
        .mapToDouble(side -> side.footOf(point).point().distanceTo(point))
        .max()
        .orElse(0);
  }

  static Vector3 near(Vector3 start, List<Side> sides) {
    Vector3 point = start;
    for (int step = 0; step < STEPS; step++) {
      Vector3[] rows = {Vector3.X.times(STAY), Vector3.Y.times(STAY), Vector3.Z.times(STAY)};
      Vector3 pull = Vector3.ZERO;
      for (Side side : sides) {
        Tangents foot = side.footOf(point);
        Vector3 normal = foot.alongU().cross(foot.alongV()).unit();
        for (int axis = 0; axis < 3; axis++) {
          rows[axis] = rows[axis].plus(normal.toArray()[axis], normal);
        }
        pull = pull.plus(start.wayTo(foot.point(), normal), normal);
      }
      // Cramer's rule, for a matrix that is symmetric and positive.
      Vector3 first = rows[1].cross(rows[2]);
      point =
          start.plus(
              1 / rows[0].dot(first),
              new Vector3(
                  pull.dot(first),
                  pull.dot(rows[2].cross(rows[0])),
                  pull.dot(rows[0].cross(rows[1]))));
    }
    return point;
  }
}
