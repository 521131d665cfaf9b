package dev.stepdown.conform.reduction;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.bezier.MeshReduction;
import dev.stepdown.reduce.mesh.MeshRefiner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Makes the patches of a mesh obey a target's rules together, so that no crack opens. */
public final class MeshConformer {
  private MeshConformer() {}

  /** Returns the changes of the patches that break a rule. The others keep their edges anyway. */
  public static List<Change> conform(
      Document document, List<SplineEntity> offenders, Plan plan, BooleanSupplier stopped)
      throws ReductionException {
    Map<String, Patch> mesh = document.mesh();
    Rules rules = plan.rules().apply(offenders.get(0).spline());
    checkDemands(plan);
    double rounding =
        document.splines().stream()
            .filter(entity -> mesh.containsKey(entity.id()))
            .mapToDouble(
                entity -> Rounding.ofWriting(entity.spline(), ErrorMetric.DISTANCE.axisScales()))
            .max()
            .orElseThrow();
    if (plan.goal().tolerance() <= 2 * rounding) {
      throw new ReductionException("the tolerance is finer than the rounding of its coordinates");
    }
    ReductionGoal goal =
        plan.goal()
            .withMaxDegree(rules.maxDegree())
            .withPolynomial(rules.bans(Rules.Ban.WEIGHTS))
            .withTolerance(Math.nextDown(plan.goal().tolerance() - rounding));
    List<Patch> patches = List.copyOf(mesh.values());
    List<String> ids = List.copyOf(mesh.keySet());
    Map<String, List<MeshReduction.Part>> parts =
        Workers.map(
                methods(goal, patches),
                method -> new MeshRefiner(patches, goal.withMethod(method), stopped).run())
            .stream()
            .min(Comparator.comparingInt(List::size))
            .orElseThrow()
            .stream()
            .map(
                part ->
                    new MeshReduction.Part(
                        elevated(part.patch(), rules),
                        part.source(),
                        part.corners(),
                        part.bound() + rounding))
            .collect(Collectors.groupingBy(part -> ids.get(part.source())));
    List<Change> changes = new ArrayList<>();
    for (SplineEntity entity : offenders) {
      Change change =
          Change.ofPatch(
              entity, mesh.get(entity.id()), parts.get(entity.id()), Optional.of(goal.method()));
      Optional<String> breach =
          change.replacement().pieces().stream()
              .flatMap(piece -> rules.violations(piece).stream())
              .findFirst();
      if (breach.isPresent()) {
        throw new ReductionException(
            entity.place() + ": cannot be brought to " + rules.summary() + ": " + breach.get());
      }
      changes.add(change);
    }
    return changes;
  }

  /** Chebyshev's method has a form for the edges of a triangle, and none for the whole of one. */
  private static List<Method> methods(ReductionGoal goal, List<Patch> patches)
      throws ReductionException {
    boolean chebyshevServes =
        !goal.ends().equals(Ends.FREE)
            || patches.stream()
                .noneMatch(
                    patch ->
                        patch instanceof BezierTriangle && patch.maxDegree() > goal.maxDegree());
    if (goal.method() == Method.CHEBYSHEV && !chebyshevServes) {
      throw new ReductionException(
          "the method chebyshev reduces only the edges of a triangle, so it cannot free them; keep"
              + " the ends, or choose another method");
    }
    return goal.method() != Method.AUTO
        ? List.of(goal.method())
        : chebyshevServes
            ? List.of(Method.GENERALIZED_INVERSE, Method.CHEBYSHEV)
            : List.of(Method.GENERALIZED_INVERSE);
  }

  private static void checkDemands(Plan plan) throws ReductionException {
    Ends ends = plan.goal().ends();
    if (plan.maxTurn().isPresent() || !ends.equals(Ends.POINTS) && !ends.equals(Ends.FREE)) {
      throw new Refusal("the patches of a mesh meet in position only", Remedy.KEEP_ONLY_ENDS);
    }
  }

  private static Patch elevated(Patch patch, Rules rules) {
    if (patch instanceof BezierTriangle triangle) {
      return triangle.elevatedTo(rules.degreeFrom(triangle.degree()));
    }
    SplineSurface rectangle = (SplineSurface) patch;
    return rectangle.elevatedTo(
        rules.degreeFrom(rectangle.knotsU().degree()),
        rules.degreeFrom(rectangle.knotsV().degree()));
  }
}
