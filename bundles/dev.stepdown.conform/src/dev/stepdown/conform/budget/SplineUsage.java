package dev.stepdown.conform.budget;

import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Trim;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.parametric.Sensitivity;
import dev.stepdown.geometry.parametric.Shape;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.geometry.proof.Rates;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the model asks of each of its splines, gathered from all placements. */
public final class SplineUsage {
  /** A reduced parameter curve is held within this share of its size, so its region is known. */
  private static final double REGION_MARGIN = 0.05;

  private final Map<String, ErrorMetric> inSpace = new HashMap<>();
  private final Map<String, List<OnSurface>> onSurfaces = new HashMap<>();
  private final Map<String, Double> looseMm = new HashMap<>();
  private final Set<String> unbounded = new HashSet<>();

  private final Dependants dependants;

  private record OnSurface(Sensitivity curve, Trim trim, double millimetres) {}

  /**
   * The measure for one spline.
   *
   * @param proven false if the metric rests partly on samples
   */
  public record Demand(ErrorMetric metric, boolean proven) {}

  public SplineUsage(Document document) throws FormatException {
    dependants = new Dependants(document);

    for (Placement placement : document.placements()) {
      double millimetres = placement.millimetres();
      Shape shape = placement.shape();
      shape.splineIds().forEach(id -> looseMm.merge(id, placement.looseMm(), Math::min));
      for (Trim on : placement.trim().stream().toList()) {
        shape = on.surface();
        for (Sensitivity curve : sensitivities(on.curve())) {
          onSurfaces
              .computeIfAbsent(curve.id(), id -> new ArrayList<>())
              .add(new OnSurface(curve, on, millimetres));
        }
      }
      sensitivities(shape)
          .forEach(
              sensitivity ->
                  inSpace.merge(
                      sensitivity.id(), sensitivity.metric(millimetres), ErrorMetric::max));
    }
  }

  private List<Sensitivity> sensitivities(Shape shape) {
    List<Sensitivity> sensitivities = shape.sensitivities().toList();
    sensitivities.stream()
        .filter(sensitivity -> !sensitivity.bounded())
        .forEach(sensitivity -> unbounded.add(sensitivity.id()));
    return sensitivities;
  }

  /** Returns how far a spline's ends may move before the model comes apart. */
  public double looseMm(String id) {
    return looseMm.getOrDefault(id, Double.POSITIVE_INFINITY);
  }

  /** Returns a key that is the same for curves in space, and for curves on the same splines. */
  public List<String> space(String id) {
    return isParameterCurve(id) ? Stream.concat(Stream.of(""), carriers(id)).toList() : List.of();
  }

  public boolean isParameterCurve(String id) {
    return onSurfaces.containsKey(id);
  }

  /** Returns the splines that the surfaces under a parameter curve are built from. */
  public Stream<String> carriers(String id) {
    return onSurfaces.getOrDefault(id, List.of()).stream()
        .flatMap(use -> use.trim.surface().splineIds());
  }

  /** Returns the metric that reads, in millimetres, how far a spline's change moves the model. */
  public Demand on(SplineEntity entity, double toleranceMm) throws ReductionException {
    dependants.checkBounded(entity.id());
    if (unbounded.contains(entity.id())) {
      throw new ReductionException(
          "the model builds a chain of offsets, sweeps or copies on it whose movement cannot be"
              + " bounded");
    }
    ErrorMetric metric =
        inSpace.getOrDefault(entity.id(), new ErrorMetric(new double[3], List.of(), 0));
    boolean proven = true;
    for (OnSurface use : onSurfaces.getOrDefault(entity.id(), List.of())) {
      Demand demand = onSurface(entity.shape(), use, toleranceMm);
      metric = metric.max(demand.metric);
      proven &= demand.proven;
    }
    return new Demand(metric, proven);
  }

  /**
   * A parameter curve's change moves the model by at most the surface's speed times that change.
   */
  private Demand onSurface(Spline curve, OnSurface use, double toleranceMm)
      throws ReductionException {
    if (curve.dimension() < 2) {
      throw new ReductionException("it lies on a surface but has only one coordinate");
    }
    Box box = curve.box();
    double margin = Math.max(REGION_MARGIN * box.diagonal(), 1e-6 * Math.max(box.reach(), 1e-6));
    Optional<ErrorMetric.Lever> lever = use.curve.lever();
    Box region =
        box.grown(
            use.curve.isDisplaced()
                ? Double.POSITIVE_INFINITY
                : margin + lever.map(ErrorMetric.Lever::length).orElse(0.0));
    Rates speeds;
    try {
      speeds =
          use.trim
              .metric(new Cell(region.min(0), region.max(0), region.min(1), region.max(1)))
              .times(use.millimetres);
    } catch (GeometryException e) {
      throw new ReductionException(
          "it lies on a surface made from "
              + e.getMessage()
              + ", on which its movement cannot be bounded");
    }
    double u = Math.max(speeds.alongU(), toleranceMm / margin);
    double v = Math.max(speeds.alongV(), toleranceMm / margin);
    if (!Double.isFinite(u + v)) {
      throw new ReductionException("the surface that it lies on has no bound on its speed");
    }
    boolean direct = lever.isEmpty() && !use.curve.isDisplaced();
    return new Demand(
        direct
            ? new ErrorMetric(new double[] {u, v, 0}, List.of(), 0)
            : use.curve.metric(Math.max(u, v)),
        speeds.proven());
  }
}
