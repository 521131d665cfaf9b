package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.Rates;
import java.util.stream.Stream;

/** The image of a surface under a map, with the same parameters. */
public record SurfaceReplica(Surface basis, Affine map) implements Surface {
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
    Vector3 own = basis.derivativeAt(u, v, orderU, orderV);
    return orderU + orderV == 0 ? own.under(map) : own.turnedBy(map);
  }

  @Override
  public Tangents tangentsAt(double u, double v) {
    return basis.tangentsAt(u, v).under(map);
  }

  @Override
  public SurfaceReplica mapParts(PartMap parts) {
    return new SurfaceReplica(parts.apply(basis), map);
  }

  @Override
  public Stream<Sensitivity> sensitivities() {
    return basis.sensitivities().map(each -> each.under(map));
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    return basis.speeds(region, radians).times(map.stretch());
  }

  @Override
  public Rates turning(Cell region, double radians) {
    return basis.turning(region, radians);
  }

  /** Returns any surface as one copy of a surface that is no copy. */
  public static SurfaceReplica flattened(Surface surface) {
    if (surface instanceof SurfaceReplica outer) {
      SurfaceReplica inner = flattened(outer.basis);
      return new SurfaceReplica(inner.basis, outer.map.after(inner.map));
    }
    return new SurfaceReplica(surface, Affine.IDENTITY);
  }
}
