package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.SplineSurface;
import java.util.Arrays;

/**
 * A spline as a surface. It is periodic where two sides meet, and else is continued past its sides.
 */
public final class FreeFormSurface implements Surface {
  private final SplineSurface spline;
  private final Domain domainU;
  private final Domain domainV;
  private volatile Inversion inversion;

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
  public Domain domainU() {
    return domainU;
  }

  @Override
  public Domain domainV() {
    return domainV;
  }

  @Override
  public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    return Vector3.of(
        spline.derivativeAt(
            domainU.isPeriodic() ? domainU.inside(u) : u,
            domainV.isPeriodic() ? domainV.inside(v) : v,
            orderU,
            orderV));
  }

  @Override
  public Parameters parametersOf(Vector3 point) {
    if (inversion == null) {
      inversion = Inversion.of(this);
    }
    return inversion.nearest(point);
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
