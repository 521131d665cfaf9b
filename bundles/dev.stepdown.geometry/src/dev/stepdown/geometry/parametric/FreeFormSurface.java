package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.internal.algebra.PointGrid;
import dev.stepdown.geometry.internal.algebra.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A spline as a surface. It is periodic where two sides meet, and else is continued past its sides.
 */
public final class FreeFormSurface implements Surface {
  private final SplineSurface spline;
  private final Domain domainU;
  private final Domain domainV;
  private volatile Inversion inversion;
  private volatile Tensor net;

  private FreeFormSurface(SplineSurface spline, Domain domainU, Domain domainV) {
    this.spline = spline;
    this.domainU = domainU;
    this.domainV = domainV;
  }

  public static FreeFormSurface of(SplineSurface spline) {
    Domain u = Domain.of(spline.knotsU());
    Domain v = Domain.of(spline.knotsV());
    return new FreeFormSurface(
        spline,
        Seams.closes(spline, Arrays.stream(v.cuts()).boxed(), spline::pointAt, u)
            ? u.periodic()
            : u,
        Seams.closes(
                spline, Arrays.stream(u.cuts()).boxed(), (t, place) -> spline.pointAt(place, t), v)
            ? v.periodic()
            : v);
  }

  public SplineSurface spline() {
    return spline;
  }

  @Override
  public String kind() {
    return "spline";
  }

  @Override
  public Domain domainU() {
    return domainU;
  }

  @Override
  public Domain domainV() {
    return domainV;
  }

  @Override
  public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    return Vector3.of(spline.derivativeAt(domainU.wrapped(u), domainV.wrapped(v), orderU, orderV));
  }

  @Override
  public List<Tangents> tangentsOn(double[] us, double[] vs) {
    if (net == null) {
      net = Tensor.from(spline);
    }
    PointGrid grid =
        PointGrid.of(
            net,
            Arrays.stream(us).map(domainU::wrapped).toArray(),
            Arrays.stream(vs).map(domainV::wrapped).toArray());
    return IntStream.range(0, grid.size())
        .mapToObj(
            k ->
                new Tangents(
                    entry(grid.points(), k), entry(grid.alongU(), k), entry(grid.alongV(), k)))
        .toList();
  }

  private static Vector3 entry(double[] table, int index) {
    return new Vector3(table[3 * index], table[3 * index + 1], table[3 * index + 2]);
  }

  @Override
  public Function<Vector3, Parameters> inverse() {
    if (inversion == null) {
      inversion = Inversion.of(this);
    }
    return inversion::nearest;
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
}
