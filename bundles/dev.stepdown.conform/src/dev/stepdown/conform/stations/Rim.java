package dev.stepdown.conform.stations;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.Substitution;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A stretch of an edge, in the millimetres of its part, with the faces that it bounds. */
record Rim(Source source, TrimmedCurve curve, double from, double to, List<Side> sides) {
  private static final int STEPS = 6;

  /** A point of the edge, with its foot on each face and on that face's parameter curve. */
  record Point(
      Rim rim,
      double t,
      Vector3 point,
      Vector3 tangent,
      List<Side.Foot> feet,
      List<Optional<Side.TrimFoot>> trimFeet) {
    /** Returns the part of the way to another point that is across the edge. */
    double across(Vector3 other) {
      Vector3 way = other.minus(point);
      return way.plus(-way.dot(tangent), tangent).length();
    }

    double gap() {
      return Stream.concat(
              feet.stream(), trimFeet.stream().flatMap(Optional::stream).map(Side.TrimFoot::image))
          .mapToDouble(foot -> across(foot.point()))
          .max()
          .orElse(0);
    }
  }

  Rim with(Substitution other) {
    return new Rim(
        source,
        other.apply(curve),
        from,
        to,
        sides.stream().map(side -> side.with(other)).toList());
  }

  /**
   * @param hint a point nearby, from which the searches start
   * @param reach within which a search from the hint is taken to have found the nearest place
   * @param stray a parameter curve that is further off than this belongs to another edge, or is
   *     wrong
   */
  Point at(double t, Optional<Point> hint, double reach, double stray) {
    Vector3 point = curve.pointAt(t);
    double expected = reach / 20 + hint.map(near -> 2 * near.gap()).orElse(0.0);
    List<Side.Foot> feet = new ArrayList<>();
    List<Optional<Side.TrimFoot>> trimFeet = new ArrayList<>();
    for (int i = 0; i < sides.size(); i++) {
      int side = i;
      feet.add(sides.get(i).foot(point, hint.map(near -> near.feet.get(side).at()), expected));
      trimFeet.add(
          sides
              .get(i)
              .trimFoot(point, feet.get(i), hint.flatMap(near -> near.trimFeet.get(side)), expected)
              .filter(
                  foot ->
                      foot.image().point().distanceTo(point)
                          <= stray + feet.get(side).point().distanceTo(point)));
    }
    return new Point(this, t, point, curve.derivativeAt(t, 1).unit(), feet, trimFeet);
  }

  /** Returns the parameter at which it is nearest to a point, from one that is close. */
  double nearest(Vector3 point, double start, double reach) {
    double t = start;
    for (int step = 0; step < STEPS; step++) {
      Vector3 along = curve.derivativeAt(t, 1);
      double slide = point.minus(curve.pointAt(t)).dot(along.unit());
      if (!(Math.abs(slide) > Side.SETTLED_MM)) {
        break;
      }
      t = Math.max(Math.min(from, to), Math.min(Math.max(from, to), t + slide / along.length()));
    }
    return curve.pointAt(t).distanceTo(point) <= 2 * reach ? t : curve.parameterOf(point);
  }
}
