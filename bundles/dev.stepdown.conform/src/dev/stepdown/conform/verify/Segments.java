package dev.stepdown.conform.verify;

import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.model.reading.OfArcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gathers the lines and arcs that stand for one curve in a converted file. */
final class Segments {
  private final SplineCurve curve;
  private final double rounding;
  private final List<PlainCurve> found = new ArrayList<>();

  Segments(SplineCurve curve) {
    this.curve = curve;
    rounding = Rounding.ofWriting(curve, ErrorMetric.DISTANCE.axisScales());
  }

  static boolean holds(Entry entry) {
    return entry.payload() instanceof Entry.OfLines || entry.payload() instanceof OfArcs;
  }

  private List<PlainCurve> segmentsOf(Entry entry) {
    if (entry.payload() instanceof OfArcs arcs) {
      return arcs.isCircle()
          ? List.of(likeCurve(((EllipticArc) arcs.segments().get(0))))
          : arcs.segments();
    }
    return new Polyline(((Entry.OfLines) entry.payload()).points()).segments();
  }

  /** Returns a circle that starts where the curve does, and runs its way. */
  private EllipticArc likeCurve(EllipticArc circle) {
    double start = curve.knots().start();
    double[] arm = Vectors.plus(Arrays.copyOf(curve.pointAt(start), 3), -1, circle.centre());
    double[] later =
        Vectors.plus(
            Arrays.copyOf(curve.pointAt(start + (curve.knots().end() - start) / 64), 3),
            -1,
            circle.centre());
    return EllipticArc.of(
        circle.centre(),
        circle.major(),
        circle.minor(),
        StrictMath.atan2(Vectors.dot(arm, circle.minor()), Vectors.dot(arm, circle.major())),
        Math.copySign(2 * Math.PI, Vectors.dot(Vectors.cross(arm, later), circle.normal())));
  }

  void add(Entry entry) {
    found.addAll(segmentsOf(entry));
  }

  /**
   * Tells whether an entry goes on from those so far, which have not reached the end of the curve.
   */
  boolean wants(Entry entry) {
    double[] last = found.get(found.size() - 1).tip(1);
    return holds(entry)
        && Vectors.distance(last, Arrays.copyOf(curve.pointAt(curve.knots().end()), 3)) > rounding
        && Vectors.distance(last, segmentsOf(entry).get(0).tip(0)) <= rounding;
  }

  /** Returns nothing for arcs that lie in no plane. Lines alone need none. */
  Optional<Counterpart> standingFor(SplineEntity entity) {
    if (!found.stream().allMatch(Polyline.class::isInstance)) {
      return ArcChain.of(found, rounding)
          .map(chain -> new Counterpart(entity, List.of(), false, Optional.of(chain)));
    }
    double[] points =
        Stream.concat(Stream.of(found.get(0).tip(0)), found.stream().map(each -> each.tip(1)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return Optional.of(new Counterpart(entity, List.of(new Polyline(points).toSpline()), true));
  }
}
