package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.algebra.Evaluation;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Jets;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.RateMap;
import dev.stepdown.geometry.proof.Rates;
import dev.stepdown.geometry.work.Lazy;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A spline as a surface. It is periodic where two sides meet, and else is continued past its sides.
 */
public final class FreeFormSurface implements Surface, Primitive {
  private final SplineSurface spline;
  private final Lazy<Domain> domainU;
  private final Lazy<Domain> domainV;
  private final Lazy<Inversion> inversion = new Lazy<>(() -> Inversion.of(this));
  private final Lazy<HomogeneousSpline> net;
  private final Lazy<RateMap> speeds = new Lazy<>(() -> RateMap.ofPoints(toSpline()));
  private final Lazy<RateMap> turning =
      new Lazy<>(() -> RateMap.ofDirections(toSpline(), new DirectionField.Own()));

  private FreeFormSurface(SplineSurface spline) {
    this.spline = spline;
    domainU = new Lazy<>(() -> domain(spline.knotsU(), spline.knotsV(), spline::pointAt));
    domainV =
        new Lazy<>(
            () -> domain(spline.knotsV(), spline.knotsU(), (t, place) -> spline.pointAt(place, t)));
    net = new Lazy<>(() -> HomogeneousSpline.from(spline));
  }

  public static FreeFormSurface of(SplineSurface spline) {
    return new FreeFormSurface(spline);
  }

  private Domain domain(
      KnotVector along, KnotVector across, BiFunction<Double, Double, double[]> point) {
    Domain open = Domain.of(along);
    return Seams.closes(spline, Arrays.stream(Domain.of(across).cuts()).boxed(), point, open)
        ? open.periodic()
        : open;
  }

  @Override
  public SplineSurface toSpline() {
    return spline;
  }

  @Override
  public String kind() {
    return "spline";
  }

  @Override
  public Domain domainU() {
    return domainU.get();
  }

  @Override
  public Domain domainV() {
    return domainV.get();
  }

  @Override
  public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    return orderU + orderV <= 1
        ? tangentsAt(u, v).get(orderU, orderV)
        : Vector3.of(
            Evaluation.derivative(
                net.get(), domainU().wrapped(u), orderU, domainV().wrapped(v), orderV));
  }

  @Override
  public Tangents tangentsAt(double u, double v) {
    return Tangents.of(Jets.first(net.get(), domainU().wrapped(u), domainV().wrapped(v)));
  }

  @Override
  public Bends bendsAt(double u, double v) {
    double[] jet = Jets.second(net.get(), domainU().wrapped(u), domainV().wrapped(v));
    return new Bends(
        Tangents.of(jet), Vector3.at(jet, 9), Vector3.at(jet, 12), Vector3.at(jet, 15));
  }

  @Override
  public double[] pointsOn(double[] us, double[] vs) {
    return PointGrid.of(
            net.get(),
            Arrays.stream(us).map(domainU()::wrapped).toArray(),
            Arrays.stream(vs).map(domainV()::wrapped).toArray())
        .points();
  }

  @Override
  public Function<Vector3, Parameters> inverse() {
    return point -> inversion.get().nearest(point);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof FreeFormSurface that && spline.equals(that.spline);
  }

  @Override
  public int hashCode() {
    return spline.hashCode();
  }

  @Override
  public String toString() {
    return spline.toString();
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    return speeds.get().over(region);
  }

  @Override
  public Rates turning(Cell region, double radians) {
    return turning.get().over(region);
  }

  @Override
  public FreeFormSurface under(Affine map) {
    return of((SplineSurface) map.apply(spline));
  }
}
