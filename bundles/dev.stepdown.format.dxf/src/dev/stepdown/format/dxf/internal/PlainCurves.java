package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Reads the curves that are no splines: lines, arcs, ellipses and polylines, also as the edges of
 * hatches.
 */
final class PlainCurves {
  private PlainCurves() {}

  /** Returns nothing for an entity of any other kind. */
  static List<PlainCurve> of(Drawing.Entity entity, List<Drawing.Entity> members)
      throws FormatException {
    Run run = entity.run();
    return switch (entity.type()) {
      case "LINE" -> List.of(Polyline.between(run.point(10), run.point(11)));
      case "CIRCLE", "ARC" ->
          List.of(
              arc(
                      run,
                      new double[] {run.number(40, 0)},
                      1,
                      Math.toRadians(run.number(50, 0)),
                      Math.toRadians(run.number(51, 0)))
                  .under(Polylines.objectFrame(run)));
      case "ELLIPSE" -> {
        Affine frame = Polylines.objectFrame(run);
        double[] major = frame.inverse().applyToVector(run.point(11));
        double[] minor =
            frame.applyToVector(-major[1] * run.number(40, 1), major[0] * run.number(40, 1));
        yield List.of(
            EllipticArc.of(
                run.point(10),
                run.point(11),
                minor,
                run.number(41, 0),
                EllipticArc.sweepBetween(run.number(41, 0), run.number(42, 0))));
      }
      case "LWPOLYLINE", "POLYLINE" -> Polylines.of(entity, members);
      default -> List.of();
    };
  }

  /** A clockwise edge counts its angles clockwise, and an ellipse's are true angles. */
  static List<PlainCurve> of(HatchEdge edge) throws FormatException {
    Run data = edge.data();
    return switch (edge.kind()) {
      case HatchEdge.POLYLINE -> Polylines.ofBoundary(data);
      case HatchEdge.LINE -> List.of(Polyline.between(data.point(10), data.point(11)));
      case HatchEdge.ARC, HatchEdge.ELLIPSE -> {
        boolean round = edge.kind() == HatchEdge.ARC;
        double ratio = round ? 1 : data.number(40, 1);
        double[] angles =
            DoubleStream.of(data.number(50, 0), data.number(51, 0))
                .map(Math::toRadians)
                .map(
                    angle -> StrictMath.atan2(StrictMath.sin(angle), ratio * StrictMath.cos(angle)))
                .toArray();
        yield List.of(
            arc(
                data,
                round ? new double[] {data.number(40, 0)} : data.point(11),
                data.number(73, 1) == 0 ? -ratio : ratio,
                angles[0],
                angles[1]));
      }
      default -> List.of();
    };
  }

  private static EllipticArc arc(Run run, double[] major, double ratio, double from, double to)
      throws FormatException {
    double[] axis = Arrays.copyOf(major, 2);
    return EllipticArc.of(
        run.point(10),
        axis,
        new double[] {-ratio * axis[1], ratio * axis[0]},
        from,
        EllipticArc.sweepBetween(from, to));
  }

  /** Tells whether a polyline has a width or a thickness, which arcs in its place would not. */
  static boolean isWide(Drawing.Entity polyline, List<Drawing.Entity> members)
      throws FormatException {
    for (Drawing.Entity each : Stream.concat(Stream.of(polyline), members.stream()).toList()) {
      if (each.run().largest(0, 39, 40, 41, 43) != 0) {
        return true;
      }
    }
    return false;
  }
}
