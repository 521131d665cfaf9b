package dev.stepdown.brep;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.Shape;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.proof.Rates;
import java.util.stream.Stream;

/** A curve whose x and y are the parameters that a file gives a surface. */
public record Trim(Curve curve, Surface surface, Parametrisation parametrisation) implements Shape {
  /** Returns its image on the surface. */
  public Curve inSpace() {
    return new CurveOnSurface(new CurveReplica(curve, parametrisation.toSurface()), surface);
  }

  /** Returns one trim for each segment of its curve, which must have ends. */
  public Stream<Trim> pieces() {
    return TrimmedCurve.whole(curve).pieces().stream()
        .map(piece -> new Trim(piece, surface, parametrisation));
  }

  /** Returns that image from end to end. */
  public TrimmedCurve wholeInSpace() {
    TrimmedCurve whole = TrimmedCurve.whole(curve);
    return new TrimmedCurve(new Trim(whole, surface, parametrisation).inSpace(), 0, whole.span());
  }

  @Override
  public Trim mapParts(PartMap parts) {
    return new Trim(parts.apply(curve), parts.apply(surface), parametrisation);
  }

  /**
   * Returns a and b such that a step (du, dv) of the file's parameters inside a region moves the
   * point by at most the length of (a du, b dv).
   *
   * @throws GeometryException naming what the surface is made from, if that has no such bound
   */
  public Rates metric(Cell region) {
    Parametrisation own = parametrisation;
    boolean swapped = own.order() == Parametrisation.Order.SWAPPED;
    boolean plain = !swapped && own.stretch() == 1 && own.shift() == 0;
    Rates rates =
        surface.speeds(
            plain
                ? region
                : Cell.around(
                    own.stretch() * (region.reach(swapped ? 1 : 0) + own.shift()),
                    region.reach(swapped ? 0 : 1) + own.shift()),
            own.radians());
    rates = new Rates(own.stretch() * rates.alongU(), rates.alongV(), rates.proven());
    rates =
        own.order() == Parametrisation.Order.EITHER
            ? rates.max(rates.swapped())
            : swapped ? rates.swapped() : rates;
    boolean orthogonal = plain && (surface instanceof Plane || surface instanceof Rotational);
    return rates.times(orthogonal ? 1 : Math.sqrt(2));
  }
}
