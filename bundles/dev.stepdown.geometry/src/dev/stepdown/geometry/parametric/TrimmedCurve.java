package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import dev.stepdown.geometry.work.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a curve from one parameter to another, which may be the lower. Its own parameter
 * starts at zero and runs at the same speed. On a periodic curve the part may cross the seam.
 */
public final class TrimmedCurve implements Curve {
  /** Parameters closer than this share of a period are the same place. */
  private static final double SAME_PLACE = 1e-9;

  /** A curve whose ends are closer than this share of its size is meant to be closed. */
  private static final double MEANT_TO_CLOSE = 1e-4;

  private final Curve basis;
  private final double from;
  private final double to;

  private final Lazy<Domain> domain = new Lazy<>(this::findDomain);
  private final Lazy<Domain> swept = new Lazy<>(this::findSweptDomain);

  public TrimmedCurve(Curve basis, double from, double to) {
    if (!Double.isFinite(to - from)) {
      throw new GeometryException("a trimmed curve needs finite ends");
    }
    this.basis = basis;
    this.from = from + 0.0;
    this.to = to + 0.0;
  }

  public Curve basis() {
    return basis;
  }

  public double from() {
    return from;
  }

  public double to() {
    return to;
  }

  /** Returns all of a curve that has ends. */
  public static TrimmedCurve whole(Curve curve) {
    return curve instanceof TrimmedCurve part
        ? part
        : new TrimmedCurve(curve, curve.domain().start(), curve.domain().end());
  }

  /** Returns the straight segment between two points, with a parameter from 0 to 1. */
  public static TrimmedCurve segment(Vector3 start, Vector3 end) {
    return new TrimmedCurve(new Line(start, end.minus(start)), 0, 1);
  }

  /**
   * Returns the part between two parameters in a direction. On a periodic curve, equal ones give a
   * whole turn.
   */
  public static TrimmedCurve between(Curve curve, double from, double to, boolean forwards) {
    if (!curve.domain().isPeriodic()) {
      return new TrimmedCurve(curve, from, to);
    }
    double direction = forwards ? 1 : -1;
    double turns = direction * (to - from) / curve.domain().length();
    double share = turns - Math.floor(turns - SAME_PLACE);
    return new TrimmedCurve(curve, from, from + direction * share * curve.domain().length());
  }

  /** Returns the part between the places that are nearest to two points, in a direction. */
  public static TrimmedCurve between(Curve curve, Vector3 start, Vector3 end, boolean forwards) {
    if (curve instanceof TrimmedCurve part) {
      return between(part.basis, start, end, forwards == part.to >= part.from);
    }
    return between(
        curve, parameterOf(curve, start, forwards), parameterOf(curve, end, !forwards), forwards);
  }

  /**
   * Where the two ends of a curve nearly meet, only the direction can tell which one a point means.
   */
  private static double parameterOf(Curve curve, Vector3 point, boolean likelyStart) {
    Domain domain = curve.domain();
    if (!domain.isBounded() || domain.isPeriodic()) {
      return curve.parameterOf(point);
    }
    double likely = likelyStart ? domain.start() : domain.end();
    Vector3 end = curve.pointAt(likely);
    double size = end.distanceTo(curve.pointAt(domain.middle()));
    if (end.distanceTo(point) <= SAME_PLACE * size) {
      return likely;
    }
    double found = curve.parameterOf(point);
    return Math.abs(found - likely) > domain.length() / 2
            && curve.pointAt(found).distanceTo(end) <= MEANT_TO_CLOSE * size
        ? likely
        : found;
  }

  /** Returns the segments of a whole composite curve, however nested, and any other curve alone. */
  public List<TrimmedCurve> pieces() {
    if (basis instanceof CurveReplica replica) {
      return new TrimmedCurve(replica.basis(), from, to)
          .pieces().stream().map(piece -> piece.under(replica.map())).toList();
    }
    if (!(basis instanceof CompositeCurve chain) || span() != chain.span()) {
      return List.of(this);
    }
    List<TrimmedCurve> pieces =
        chain.segments().stream().flatMap(each -> each.pieces().stream()).toList();
    return to >= from
        ? pieces
        : IntStream.range(0, pieces.size())
            .mapToObj(i -> pieces.get(pieces.size() - 1 - i).reversed())
            .toList();
  }

  /** Returns its image under a map. */
  public TrimmedCurve under(Affine map) {
    return map == Affine.IDENTITY ? this : new TrimmedCurve(new CurveReplica(basis, map), from, to);
  }

  public TrimmedCurve reversed() {
    return new TrimmedCurve(basis, to, from);
  }

  public Vector3 start() {
    return basis.pointAt(from);
  }

  public Vector3 end() {
    return basis.pointAt(to);
  }

  /** Returns the parameter of the basis for one of its own. */
  public double basisParameter(double t) {
    return to >= from ? from + t : from - t;
  }

  /** Returns the length of its domain. */
  public double span() {
    return Math.abs(to - from);
  }

  @Override
  public Domain domain() {
    return domain.get();
  }

  @Override
  public Domain sweptDomain() {
    return swept.get();
  }

  private Domain findSweptDomain() {
    return start().distanceTo(end()) < Seams.CLOSED * start().distanceTo(pointAt(span() / 2))
        ? domain().periodic()
        : domain();
  }

  private Domain findDomain() {
    return Domain.through(
        Arrays.stream(basis.domain().cuts(Math.min(from, to), Math.max(from, to)))
            .map(t -> Math.abs(t - from)));
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    Vector3 derivative = basis.derivativeAt(basisParameter(t), order);
    return to >= from || order % 2 == 0 ? derivative : derivative.times(-1);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TrimmedCurve that
        && from == that.from
        && to == that.to
        && basis.equals(that.basis);
  }

  @Override
  public int hashCode() {
    return Objects.hash(basis, from, to);
  }

  @Override
  public String toString() {
    return basis + " from " + from + " to " + to;
  }

  @Override
  public TrimmedCurve mapParts(PartMap parts) {
    return new TrimmedCurve(parts.apply(basis), from, to);
  }

  @Override
  public boolean isStraight() {
    return basis.isStraight();
  }

  @Override
  public Optional<Box> hull() {
    return isStraight() ? Optional.of(Vector3.boxOf(Stream.of(start(), end()))) : basis.hull();
  }

  @Override
  public Rates speed(double reach, double radians) {
    return basis.speed(reach + Math.abs(from), radians);
  }

  @Override
  public Rates turning(DirectionField sweep, double radians) {
    return basis.turning(sweep, radians);
  }

  @Override
  public double radiusRound(DirectionField.Revolved axis, double reach) {
    return basis.radiusRound(axis, reach + Math.abs(from));
  }

  @Override
  public Tangents tangentAt(double t) {
    Tangents own = basis.tangentAt(basisParameter(t));
    return to >= from ? own : Tangents.ofCurve(own.point(), own.alongU().times(-1));
  }
}
