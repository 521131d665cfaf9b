package dev.stepdown.exchange.model;

import dev.stepdown.brep.StoredCurve;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.parametric.ArcLengthCurve;
import dev.stepdown.geometry.parametric.CompositeCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds a few points whose convex hull holds a curve or a spline. */
public final class Hulls {
  private Hulls() {}

  /**
   * Returns nothing for a curve that is endless, or is not simply made of lines, conics and
   * splines.
   */
  public static Optional<List<Vector3>> of(Curve curve) {
    if (curve instanceof StoredCurve stored) {
      return of(stored.basis());
    } else if (curve instanceof FreeFormCurve free) {
      return Optional.of(corners(free.spline()));
    } else if (curve instanceof Ellipse ellipse) {
      return Optional.of(
          corners(
              Box.around(3, ellipse.axes().origin().toArray())
                  .grown(Math.max(ellipse.radiusA(), ellipse.radiusB()))));
    } else if (curve instanceof CurveReplica replica) {
      return of(replica.basis()).map(points -> under(replica.map(), points));
    } else if (curve instanceof TrimmedCurve part && isStraight(part.basis())) {
      return Optional.of(List.of(part.start(), part.end()));
    }
    return curve instanceof TrimmedCurve
            || curve instanceof CompositeCurve
            || curve instanceof ArcLengthCurve
        ? ofAll(Bases.curvesOf(curve))
        : Optional.empty();
  }

  static Optional<List<Vector3>> ofAll(List<? extends Curve> curves) {
    List<Optional<List<Vector3>>> each = curves.stream().map(Hulls::of).toList();
    return each.stream().anyMatch(Optional::isEmpty)
        ? Optional.empty()
        : Optional.of(each.stream().flatMap(hull -> hull.orElseThrow().stream()).toList());
  }

  private static boolean isStraight(Curve curve) {
    return curve instanceof Line
        || curve instanceof StoredCurve stored && isStraight(stored.basis())
        || curve instanceof CurveReplica replica && isStraight(replica.basis());
  }

  private static List<Vector3> under(Affine map, List<Vector3> points) {
    return points.stream().map(point -> Vector3.of(map.apply(point.toArray()))).toList();
  }

  private static List<Vector3> corners(Spline spline) {
    return corners(spline.dimension() == 3 ? spline.box() : Affine.IDENTITY.apply(spline).box());
  }

  private static List<Vector3> corners(Box box) {
    return IntStream.range(0, 8)
        .mapToObj(
            k ->
                new Vector3(
                    (k & 1) == 0 ? box.min(0) : box.max(0),
                    (k & 2) == 0 ? box.min(1) : box.max(1),
                    (k & 4) == 0 ? box.min(2) : box.max(2)))
        .toList();
  }

  /** Returns a length that no distance between points of some curves exceeds. */
  static double width(List<Curve> curves) {
    return ofAll(curves)
        .map(
            points ->
                Box.around(
                        3,
                        points.stream()
                            .flatMapToDouble(point -> Arrays.stream(point.toArray()))
                            .toArray())
                    .diagonal())
        .orElse(Double.POSITIVE_INFINITY);
  }
}
