package dev.stepdown.brep;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Sensitivity;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A curve that is a record of its own and is built on no other.
 *
 * @param layer empty for none
 * @param isSpline true if the file holds it as a spline, which a conversion may rewrite
 */
public record StoredCurve(Source source, String layer, Curve basis, boolean isSpline)
    implements Curve {
  public static StoredCurve ofSpline(Source source, String layer, SplineCurve spline) {
    return new StoredCurve(source, layer, FreeFormCurve.of(spline), true);
  }

  /** Makes a line, a conic or a polyline. */
  public static StoredCurve of(Source source, String layer, Curve basis) {
    return new StoredCurve(source, layer, basis, false);
  }

  @Override
  public Domain domain() {
    return basis.domain();
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    return basis.derivativeAt(t, order);
  }

  @Override
  public double parameterOf(Vector3 point) {
    return basis.parameterOf(point);
  }

  @Override
  public Stream<String> splineIds() {
    return isSpline ? Stream.of(source.id()) : Stream.empty();
  }

  @Override
  public Stream<Sensitivity> sensitivities() {
    return splineIds().map(id -> Sensitivity.of(id, ((FreeFormCurve) basis).toSpline()));
  }

  @Override
  public boolean isStraight() {
    return basis.isStraight();
  }

  @Override
  public Optional<Box> hull() {
    return basis.hull();
  }

  @Override
  public Rates speed(double reach, double radians) {
    return timed().speed(reach, radians);
  }

  @Override
  public Rates turning(DirectionField sweep, double radians) {
    return timed().turning(sweep, radians);
  }

  @Override
  public double radiusRound(DirectionField.Revolved axis, double reach) {
    return timed().radiusRound(axis, reach);
  }

  /** A conic that was read as a rational curve does not have the parameter of its file. */
  private Curve timed() {
    if (!isSpline && basis instanceof FreeFormCurve free && free.toSpline().degree() > 1) {
      throw new GeometryException("a conic");
    }
    return basis;
  }

  @Override
  public Tangents tangentAt(double t) {
    return basis.tangentAt(t);
  }
}
