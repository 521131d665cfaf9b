package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.Rates;
import dev.stepdown.geometry.work.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The straight lines between two rails that have ends, at equal shares u of their domains. Both u
 * and v run from 0 to 1, and v is zero on the first rail.
 */
public final class RuledSurface implements Surface {
  private static final Domain ACROSS = Domain.even(0, 1, 2);

  private final Curve first;
  private final Curve second;
  private final Lazy<Domain> domainU = new Lazy<>(this::findDomain);

  private RuledSurface(Curve first, Curve second) {
    this.first = first;
    this.second = second;
  }

  public static RuledSurface between(Curve first, Curve second) {
    return new RuledSurface(first, second);
  }

  public List<Curve> rails() {
    return List.of(first, second);
  }

  private Domain findDomain() {
    return Domain.through(
        DoubleStream.concat(
            DoubleStream.of(0, 1),
            rails().stream().map(Curve::domain).flatMapToDouble(RuledSurface::shares)));
  }

  private static DoubleStream shares(Domain rail) {
    return Arrays.stream(rail.cuts())
        .filter(t -> t > rail.start())
        .map(t -> (t - rail.start()) / rail.length());
  }

  @Override
  public String kind() {
    return "ruled surface";
  }

  @Override
  public Domain domainU() {
    return domainU.get();
  }

  @Override
  public Domain domainV() {
    return ACROSS;
  }

  @Override
  public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    return along(first, u, orderU)
        .times(Series.linear(1, -1, v, orderV))
        .plus(Series.linear(0, 1, v, orderV), along(second, u, orderU));
  }

  private static Vector3 along(Curve rail, double u, int order) {
    Domain domain = rail.domain();
    return rail.derivativeAt(domain.start() + u * domain.length(), order)
        .times(StrictMath.pow(domain.length(), order));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RuledSurface that && rails().equals(that.rails());
  }

  @Override
  public int hashCode() {
    return rails().hashCode();
  }

  @Override
  public String toString() {
    return "ruled between " + first + " and " + second;
  }

  @Override
  public RuledSurface mapParts(PartMap parts) {
    return new RuledSurface(parts.apply(first), parts.apply(second));
  }

  /**
   * A ruling joins points at equal shares of arc length. Such a point slides by the change of the
   * length before it plus its share of the change of the whole, which is at most twice the largest
   * change.
   */
  @Override
  public Stream<Sensitivity> sensitivities() {
    return rails().stream()
        .flatMap(rail -> rail.sliding(2))
        .map(each -> each.with(Optional.empty(), each.bounded()));
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    double range =
        rails().stream()
            .mapToDouble(
                rail ->
                    rail instanceof ArcLengthCurve byLength
                        ? byLength.basis().span()
                        : rail.domain().length())
            .max()
            .orElseThrow();
    double width =
        first
            .hull()
            .flatMap(box -> second.hull().map(box::and))
            .map(Box::diagonal)
            .orElse(Double.POSITIVE_INFINITY);
    return first
        .speed(range, radians)
        .max(second.speed(range, radians))
        .times(range)
        .plus(Rates.of(0, width));
  }
}
