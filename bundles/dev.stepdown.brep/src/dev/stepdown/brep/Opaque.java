package dev.stepdown.brep;

import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;

/**
 * A curve or surface of which only the parts are known. Asking for its domain or for a point throws
 * an {@link GeometryException}.
 *
 * @param description such as "a RECTANGULAR_COMPOSITE_SURFACE"
 */
public record Opaque(Source source, String description, List<Curve> curves, List<Surface> surfaces)
    implements Curve, Surface {
  public Opaque {
    curves = List.copyOf(curves);
    surfaces = List.copyOf(surfaces);
  }

  @Override
  public String kind() {
    return "unknown surface";
  }

  @Override
  public Domain domain() {
    throw unknown();
  }

  @Override
  public Domain domainU() {
    throw unknown();
  }

  @Override
  public Domain domainV() {
    throw unknown();
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    throw unknown();
  }

  @Override
  public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    throw unknown();
  }

  private GeometryException unknown() {
    return new GeometryException(
        source.id() + " is " + description + ", which Stepdown cannot evaluate");
  }

  @Override
  public Opaque mapParts(PartMap parts) {
    return new Opaque(
        source,
        description,
        curves.stream().map(parts::apply).toList(),
        surfaces.stream().map(parts::apply).toList());
  }

  @Override
  public GeometryException unbounded() {
    return new GeometryException(description);
  }
}
