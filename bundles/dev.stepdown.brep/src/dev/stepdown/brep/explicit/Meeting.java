package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Finds where the surfaces of some faces meet near a point, by damped least squares on their
 * tangent planes.
 */
public final class Meeting {
  /**
   * The weight of staying, in each step. Where faces are nearly tangent, it keeps the point from
   * sliding far for little gain.
   */
  private static final double STAY = 1e-3;

  private static final int STEPS = 3;

  /** A surface, and parameters near the place. */
  public record Side(Surface surface, Parameters near) {
    /** Takes the place of a face at a parameter of one of its edges. */
    public static Side of(Face face, Edge edge, double t) {
      double[] at =
          Pcurves.of(face.coedges().filter(use -> use.edge() == edge).findFirst().orElseThrow())
              .pointAt(edge.curve().basisParameter(t));
      return new Side(face.surface(), new Parameters(at[0], at[1]));
    }

    public Tangents footOf(Vector3 point) {
      return surface.footNear(point, near, 0).tangents();
    }
  }

  private Meeting() {}

  public static double gapOf(Vector3 point, List<Side> sides) {
    return sides.stream()
        .mapToDouble(side -> side.footOf(point).point().distanceTo(point))
        .max()
        .orElse(0);
  }

  public static Vector3 near(Vector3 start, List<Side> sides) {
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
        pull = pull.plus(point.wayTo(foot.point(), normal), normal);
      }
      // Cramer's rule, for a matrix that is symmetric and positive.
      Vector3 first = rows[1].cross(rows[2]);
      point =
          point.plus(
              1 / rows[0].dot(first),
              new Vector3(
                  pull.dot(first),
                  pull.dot(rows[2].cross(rows[0])),
                  pull.dot(rows[0].cross(rows[1]))));
    }
    return point;
  }

  /**
   * Returns a spline with the parameter of a curve, which is drawn to two end points and then to
   * where some sides meet.
   */
  public static SplineCurve along(
      TrimmedCurve curve,
      Vector3 start,
      Vector3 end,
      DoubleFunction<List<Side>> sides,
      double accuracy) {
    return Hermite.of(
            new Drawn(curve, start.minus(curve.start()), end.minus(curve.end()), sides),
            (exact, near) -> exact.distanceTo(near) / accuracy)
        .spline();
  }

  /** It has only a first derivative, by differences. */
  private record Drawn(
      TrimmedCurve basis, Vector3 atStart, Vector3 atEnd, DoubleFunction<List<Side>> sides)
      implements Curve {
    private static final double STEP = 1e-5;

    @Override
    public Domain domain() {
      return basis.domain();
    }

    @Override
    public Vector3 derivativeAt(double t, int order) {
      if (order == 0) {
        double share = t / basis.span();
        return near(basis.pointAt(t).plus(1 - share, atStart).plus(share, atEnd), sides.apply(t));
      }
      double from = Math.max(0, t - STEP * basis.span());
      double to = Math.min(basis.span(), t + STEP * basis.span());
      return pointAt(to).minus(pointAt(from)).times(1 / (to - from));
    }
  }
}
