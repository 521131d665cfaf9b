package dev.stepdown.conform.stations;

import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One place along a join: a point of its edge, and of the other edge if two loose faces meet there.
 */
record Station(Rim.Point first, Optional<Rim.Point> second) {
  /** A bend of a radius below the tolerance over this is a corner, as far as any gap can tell. */
  static final double TIGHTEST = 5;

  double gap() {
    return second
        .map(
            other ->
                Math.max(
                    first.across(other.feet().get(0).point()),
                    Math.max(other.across(first.feet().get(0).point()), trimGap().orElse(0.0))))
        .orElseGet(first::gap);
  }

  /** Returns the gap between the images of the two parameter curves, if both faces have one. */
  Optional<Double> trimGap() {
    return betweenTrims().map(way -> first.across(first.point().plus(way)));
  }

  /**
   * Many receivers bound a loose face by its parameter curves alone. Returns the way from the image
   * of the second to that of the first.
   */
  Optional<Vector3> betweenTrims() {
    return second
        .flatMap(other -> other.trimFeet().get(0))
        .flatMap(
            far ->
                first
                    .trimFeet()
                    .get(0)
                    .map(near -> near.image().point().minus(far.image().point())));
  }

  /**
   * Returns the feet of the two faces that meet, or none unless there are two and both have a
   * normal.
   */
  List<Side.Foot> pair() {
    List<Side.Foot> feet =
        second.map(other -> List.of(first.feet().get(0), other.feet().get(0))).orElse(first.feet());
    return feet.size() == 2 && feet.stream().allMatch(Side.Foot::isRegular) ? feet : List.of();
  }

  /**
   * Tells whether a face bends too tightly here to have a normal, for splines that may move by some
   * millimetres.
   */
  boolean bendsWithin(double tolerance) {
    return pair().stream().anyMatch(foot -> !(foot.curvature(foot.form()) * tolerance <= TIGHTEST));
  }

  /** Returns the angle between the faces in radians, whichever way each looks. */
  OptionalDouble kink() {
    List<Side.Foot> pair = pair();
    if (pair.isEmpty()) {
      return OptionalDouble.empty();
    }
    Vector3 one = pair.get(0).normal();
    Vector3 other = pair.get(1).normal();
    return OptionalDouble.of(StrictMath.atan2(one.cross(other).length(), Math.abs(one.dot(other))));
  }

  /**
   * Returns the sine of the angle round the edge, whose sign tells convex from concave; zero if
   * there is none.
   */
  double twist() {
    List<Side.Foot> pair = pair();
    if (pair.isEmpty()) {
      return 0;
    }
    Vector3 one = pair.get(0).normal();
    Vector3 other = pair.get(1).normal();

    return one.cross(other).dot(first.tangent());
  }
}
