package dev.stepdown.conform.budget;

import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.arcs.ArcFit;
import dev.stepdown.reduce.bezier.MeshReduction;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One spline and what replaces it.
 *
 * @param inParameters true for a curve in the parameters of a surface
 * @param followers the replacement's pieces with the original's parameters, which a polyline lacks
 * @param metric reads in millimetres how far a change of the spline moves the model
 * @param deviation of the spline alone, by that metric
 * @param proven false if the replacement's bound rests partly on samples
 * @param turn in radians, if it was limited
 * @param method empty if it is not known
 * @param subdivision present for a patch of a mesh, whose followers and deviation mean nothing
 */
public record Change(
    SplineEntity entity,
    boolean inParameters,
    Replacement replacement,
    List<Spline> followers,
    ErrorMetric metric,
    Deviation deviation,
    boolean proven,
    Optional<Deviation> turn,
    Optional<Method> method,
    Optional<Subdivision> subdivision) {

  /** A patch of a mesh and its parts. */
  public record Subdivision(Patch source, List<MeshReduction.Part> parts) {}

  public static Change ofPatch(
      SplineEntity entity, Patch source, List<MeshReduction.Part> parts, Optional<Method> method) {
    List<Patch> patches = parts.stream().map(MeshReduction.Part::patch).toList();
    List<Spline> pieces =
        patches.stream()
            .<Spline>map(
                patch ->
                    patch instanceof BezierTriangle triangle
                        ? triangle.toRectangle()
                        : (SplineSurface) patch)
            .toList();
    double bound = parts.stream().mapToDouble(MeshReduction.Part::bound).max().orElseThrow();
    return new Change(
        entity,
        false,
        new Replacement.Patches(patches, pieces, bound, false),
        pieces,
        ErrorMetric.DISTANCE,
        new Deviation(bound, 0, 0, 0, true),
        true,
        Optional.empty(),
        method,
        Optional.of(new Subdivision(source, parts)));
  }

  /** Takes how far the curve had moved before. */
  public static Change ofArcs(
      SplineEntity entity,
      ArcFit fit,
      ToleranceBudget budget,
      double spentMm,
      Optional<Method> method) {
    double[] scales = budget.metric().axisScales();
    double scale = Arrays.stream(scales).max().orElseThrow();
    Deviation own = fit.deviation();
    List<Spline> pieces = new ArcPieces(fit);
    return new Change(
        entity,
        false,
        new Replacement.Arcs(
            fit.chain(),
            pieces,
            spentMm + Math.nextUp(scale * own.bound()),
            scale * own.bound() <= Rounding.ofWriting(entity.shape(), scales)),
        pieces,
        budget.metric(),
        new Deviation(scale * own.bound(), scale * own.witness(), own.u(), 0, true),
        budget.proven(),
        Optional.empty(),
        method,
        Optional.empty());
  }

  public static Map<String, Replacement> replacements(List<Change> changes) {
    Map<String, Replacement> replacements = new LinkedHashMap<>();
    changes.forEach(change -> replacements.put(change.entity.id(), change.replacement));
    return replacements;
  }

  public boolean isSurface() {
    return entity.spline() instanceof SplineSurface;
  }

  /** Returns the millimetres of the model for one unit of the spline. */
  public double scale() {
    return Arrays.stream(metric.axisScales(), 0, entity.shape().dimension()).max().orElseThrow();
  }
}
