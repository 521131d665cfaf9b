package dev.stepdown.drawing.plate;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An edge as seen from above.
 *
 * @param cuts the parameters of its spline at which it has its points
 * @param box round the edge in space
 */
record Track(
    String id,
    PlainCurve curve,
    SplineCurve spline,
    double[] cuts,
    List<Vector3> points,
    double size,
    Box box) {
  static final Affine FROM_ABOVE = Affine.scaling(1, 1, 0);

  /** Its points are close enough for a chord to stay within a distance. */
  static Track of(String id, PlainCurve inSpace, double sag) {
    PlainCurve flat = inSpace.under(FROM_ABOVE);
    SplineCurve spline = flat.toSpline();
    double[] cuts = Chords.cutsOf(spline, sag);
    List<Vector3> points =
        Arrays.stream(cuts).mapToObj(t -> Vector3.of(spline.pointAt(t))).toList();
    return new Track(
        id,
        flat,
        spline,
        cuts,
        points,
        Vector3.boxOf(points.stream()).diagonal(),
        inSpace.toSpline().box());
  }

  double rise() {
    return box.max(2) - box.min(2);
  }

  List<Vector3> points(boolean forwards) {
    return IntStream.range(0, points.size())
        .mapToObj(i -> points.get(forwards ? i : points.size() - 1 - i))
        .toList();
  }

  /** Returns the points of some runs, and the first once more. */
  static List<Vector3> ring(Stream<List<Vector3>> runs) {
    List<Vector3> all = runs.flatMap(List::stream).toList();
    return Stream.concat(all.stream(), all.stream().limit(1)).toList();
  }
}
