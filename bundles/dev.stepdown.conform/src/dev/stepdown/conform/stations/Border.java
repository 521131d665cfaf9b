package dev.stepdown.conform.stations;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.Substitution;
import dev.stepdown.geometry.parametric.Foot;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.List;
import java.util.function.Supplier;

/** A stretch of an edge, in the millimetres of its part, with the faces that it bounds. */
record Border(
    Source source,
    TrimmedCurve curve,
    double from,
    double to,
    List<Side> sides,
    Supplier<Inversion> search) {
  Border(Source source, TrimmedCurve curve, double from, double to, List<Side> sides) {
    this(source, curve, from, to, sides, new Lazy<>(() -> Inversion.of(curve)));
  }

  Border with(Substitution other) {
    return new Border(
        source,
        other.bearsOn(curve) ? other.apply(curve) : curve,
        from,
        to,
        sides.stream().map(side -> side.with(other)).toList());
  }

  /** Returns the point at a share of the way. The hints are points beside it, or both null. */
  EdgePoint at(double share, EdgePoint one, EdgePoint other, Reach reach) {
    double t = from + share * (to - from);
    return at(
        t,
        one != null && one.t() == t && one.border().curve == curve
            ? one.tangents()
            : curve.tangentAt(t),
        one,
        other,
        reach);
  }

  /**
   * Returns its point that is nearest to a point of another edge, which is at about some share of
   * the way.
   */
  EdgePoint facing(Vector3 point, double share, EdgePoint one, EdgePoint other, Reach reach) {
    double start =
        one == null
            ? from + share * (to - from)
            : one.border().curve != curve
                ? one.t()
                : TrimPoint.predict(one.t(), one.tangents(), other.t(), other.tangents(), point);
    Foot foot =
        search.get().near(point, start, reach.settled(), Math.min(from, to), Math.max(from, to));
    if (foot.point().distanceTo(point) <= 2 * reach.ofFaces()) {
      return at(foot.u(), foot.tangents(), one, other, reach);
    }
    double t = search.get().nearest(point).u();
    return at(t, curve.tangentAt(t), one, other, reach);
  }

  private EdgePoint at(double t, Tangents here, EdgePoint one, EdgePoint other, Reach reach) {
    Vector3 point = here.point();
    double expected = reach.ofFaces() / 20 + (one == null ? 0 : one.gap() + other.gap());
    FacePoint[] feet = new FacePoint[sides.size()];
    TrimPoint[] trims = new TrimPoint[feet.length];
    for (int i = 0; i < feet.length; i++) {
      Side side = sides.get(i);
      feet[i] =
          one == null
              ? side.foot(point)
              : side.foot(point, one.feet()[i], other.feet()[i], expected);
      TrimPoint trim =
          side.trimFoot(
              point,
              feet[i],
              one == null ? null : one.trims()[i],
              one == null ? null : other.trims()[i],
              expected);
      trims[i] =
          trim != null
                  && trim.point().distanceTo(point)
                      <= reach.ofTrims() + feet[i].point().distanceTo(point)
              ? trim
              : null;
    }
    return EdgePoint.of(this, t, here, feet, trims);
  }
}
