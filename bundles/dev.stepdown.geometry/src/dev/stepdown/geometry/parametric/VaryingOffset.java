package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A curve moved sideways as an {@link OffsetCurve} is, by a distance that changes along it.
 *
 * @param law its x is the distance, at the parameter of the basis
 */
public record VaryingOffset(Curve basis, Curve law, Vector3 direction) implements Curve {
  @Override
  public Domain domain() {
    return basis.domain();
  }

  /** Leibniz's rule, on the distance and the unit vector across. */
  @Override
  public Vector3 derivativeAt(double t, int order) {
    Vector3 sum = basis.derivativeAt(t, order);
    double binomial = 1;
    for (int k = 0; k <= order; k++) {
      sum =
          sum.plus(
              binomial * law.derivativeAt(t, order - k).x(),
              OffsetCurve.across(basis, direction, t, k));
      binomial = binomial * (order - k) / (k + 1);
    }
    return sum;
  }

  @Override
  public VaryingOffset mapParts(PartMap parts) {
    return new VaryingOffset(parts.apply(basis), parts.apply(law), direction);
  }

  /** Where the distance is a coordinate of a spline, the two changes add, so each gets half. */
  @Override
  public Stream<Sensitivity> sensitivities() {
    Curve used =
        law instanceof Line && domain().isBounded()
            ? new TrimmedCurve(law, domain().start(), domain().end())
            : law;
    double reach = used.hull().map(box -> box.reach(0)).orElse(Double.POSITIVE_INFINITY);
    Stream<Sensitivity> moved = new OffsetCurve(basis, reach, direction).sensitivities(steepest());
    return law.splineIds().findAny().isEmpty()
        ? moved
        : Stream.concat(moved, law.sensitivities())
            .map(each -> each.under(Affine.scaling(2)).with(Optional.empty(), each.bounded()));
  }

  @Override
  public GeometryException unbounded() {
    return new GeometryException("an offset that varies");
  }

  private double steepest() {
    try {
      return law.speed(0, 1).alongU();
    } catch (GeometryException unknown) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
