package dev.stepdown.exchange.internal.budget;

import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Survey;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.arcs.ArcFit;
import dev.stepdown.reduce.bezier.MeshReduction;
import dev.stepdown.reduce.engine.APriori;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One spline and what replaces it.
 *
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
    EntityResult.Kind kind,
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
        EntityResult.Kind.SURFACE,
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
        EntityResult.Kind.CURVE,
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

  /** The poles of a chain are its points. */
  private static EntityResult.Size size(ArcChain chain) {
    boolean circle = chain.circle().isPresent();
    int arcs =
        circle
            ? 1
            : (int) IntStream.range(0, chain.size()).filter(i -> chain.bulge(i) != 0).count();
    return new EntityResult.Size(
        List.of(arcs > 0 ? 2 : 1),
        chain.size() + 1,
        arcs > 0,
        1,
        arcs,
        circle ? 0 : chain.size() - arcs);
  }

  private static EntityResult.Size size(List<Spline> pieces, List<Patch> patches) {
    EntityResult.Size size = EntityResult.Size.of(pieces);
    return patches.isEmpty()
        ? size
        : new EntityResult.Size(
            size.degrees(),
            patches.stream().mapToInt(patch -> patch.weights().length).sum(),
            size.rational(),
            size.pieces());
  }

  /** Takes the ends, and the tolerance in millimetres, from a goal. */
  public Optional<Survey.Forecast> forecast(ReductionGoal goal) {
    double scale = Arrays.stream(metric.axisScales()).max().orElseThrow();
    return method
        .filter(
            any ->
                !(replacement instanceof Replacement.Arcs)
                    && subdivision.isEmpty()
                    && !replacement.exact())
        .flatMap(
            used ->
                APriori.of(
                    entity.shape(),
                    goal.withMethod(used)
                        .withMaxDegree(followers.get(0).maxDegree())
                        .withTolerance(goal.tolerance() / scale)))
        .map(found -> new Survey.Forecast(new Length(scale * found.bound()), found.halvings()));
  }

  public static Map<String, Replacement> replacements(List<Change> changes) {
    Map<String, Replacement> replacements = new LinkedHashMap<>();
    changes.forEach(change -> replacements.put(change.entity.id(), change.replacement));
    return replacements;
  }

  /**
   * If {@code splineOnly}, something unknown depends on the spline. The line is zero for a record
   * that is not in the input.
   */
  public EntityResult result(Optional<Survey> survey, boolean splineOnly, int line) {
    return new EntityResult(
        entity.id(),
        entity.name(),
        line,
        kind,
        size(List.of(entity.spline()), subdivision.map(Subdivision::source).stream().toList()),
        replacement instanceof Replacement.Arcs arcs
            ? size(arcs.chain())
            : size(
                replacement.pieces(),
                replacement instanceof Replacement.Patches parts ? parts.patches() : List.of()),
        new Length(replacement.boundMm()),
        !splineOnly && proven && turn.map(Deviation::proven).orElse(true),
        turn.map(each -> Math.toDegrees(each.bound())),
        replacement.exact(),
        method,
        survey,
        splineOnly,
        "");
  }
}
