package dev.stepdown.geometry.parametric;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The straight lines between two rails, at equal shares u of their domains. Both u and v run from 0
 * to 1, and v is zero on the first rail.
 */
public record RuledSurface(TrimmedCurve first, TrimmedCurve second, Domain domainU)
    implements Surface {
  private static final Domain ACROSS = Domain.even(0, 1, 2);

  public static RuledSurface between(TrimmedCurve first, TrimmedCurve second) {
    return new RuledSurface(
        first,
        second,
        Domain.through(
            DoubleStream.concat(
                DoubleStream.of(0, 1), DoubleStream.concat(shares(first), shares(second)))));
  }

  private static DoubleStream shares(TrimmedCurve rail) {
    return Arrays.stream(rail.domain().cuts()).filter(t -> t > 0).map(t -> t / rail.span());
  }

  @Override
  public String kind() {
    return "ruled surface";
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

  private static Vector3 along(TrimmedCurve rail, double u, int order) {
    return rail.derivativeAt(u * rail.span(), order).times(StrictMath.pow(rail.span(), order));
  }
}
