package dev.stepdown.brep;

import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.parametric.Bends;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Foot;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Sensitivity;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.Rates;
import java.util.function.Function;
import java.util.stream.Stream;

/** A spline surface that is a record of its own, which a conversion may rewrite. */
public record StoredSurface(Source source, FreeFormSurface basis) implements Surface {
  public static StoredSurface of(Source source, SplineSurface spline) {
    return new StoredSurface(source, FreeFormSurface.of(spline));
  }

  @Override
  public String kind() {
    return basis.kind();
  }

  @Override
  public Domain domainU() {
    return basis.domainU();
  }

  @Override
  public Domain domainV() {
    return basis.domainV();
  }

  @Override
  public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    return basis.derivativeAt(u, v, orderU, orderV);
  }

  @Override
  public Tangents tangentsAt(double u, double v) {
    return basis.tangentsAt(u, v);
  }

  @Override
  public Function<Vector3, Parameters> inverse() {
    return basis.inverse();
  }

  @Override
  public Stream<String> splineIds() {
    return Stream.of(source.id());
  }

  @Override
  public Stream<Sensitivity> sensitivities() {
    return Stream.of(Sensitivity.of(source.id(), basis.toSpline()));
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    return basis.speeds(region, radians);
  }

  @Override
  public Rates turning(Cell region, double radians) {
    return basis.turning(region, radians);
  }

  @Override
  public Bends bendsAt(double u, double v) {
    return basis.bendsAt(u, v);
  }

  @Override
  public Foot footNear(Vector3 point, Parameters start, double slack) {
    return basis.footNear(point, start, slack);
  }
}
