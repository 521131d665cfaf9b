package dev.stepdown.conform.reduction;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.shape.ShapeCheck;
import dev.stepdown.reduce.shape.Turns;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks the shapes of a document's rewritten splines, knowing nothing of how they were made. */
public final class ShapeSurvey {
  /** A feature that is smaller than so many tolerances can lose its shape within the tolerance. */
  private static final double SMALL_IN_TOLERANCES = 5;

  private final List<Change> changes;
  private final Map<String, ShapeCheck> checks = new HashMap<>();

  public ShapeSurvey(List<Change> all, double toleranceMm) {
    changes =
        all.stream()
            .filter(change -> !change.replacement().exact() && change.subdivision().isEmpty())
            .toList();
    List<ShapeCheck> found =
        Workers.map(changes, change -> check(change, toleranceMm / change.scale()));
    IntStream.range(0, found.size())
        .forEach(i -> checks.put(changes.get(i).entity().id(), found.get(i)));
  }

  public long folds() {
    return checks.values().stream()
        .filter(check -> check.fault().equals(Optional.of(ShapeCheck.Fault.FOLD)))
        .count();
  }

  private static ShapeCheck check(Change change, double tolerance) {
    // Arcs are bounded as a point set, and this check compares at equal parameters.
    List<ShapeCheck> pieces =
        change.replacement() instanceof Replacement.Arcs
            ? List.of()
            : change.followers().stream()
                .map(piece -> ShapeCheck.of(change.entity().shape(), piece, tolerance))
                .toList();
    return new ShapeCheck(
        pieces.stream()
            .flatMap(piece -> piece.turn().stream())
            .max(Comparator.comparingDouble(Turns.Turn::radians)),
        pieces.stream().flatMap(piece -> piece.fault().stream()).findFirst());
  }

  /** Returns the largest turn of a tangent or normal, unless the spline has none. */
  public Optional<Double> turnDegrees(Change change) {
    return change.replacement().exact()
        ? Optional.of(0.0)
        : checks.get(change.entity().id()).turn().map(turn -> Math.toDegrees(turn.radians()));
  }

  /** Returns the largest turn of any surface's normal in degrees. */
  public Optional<Finding> largestTurn() {
    return changes.stream()
        .filter(change -> change.isSurface() && turnDegrees(change).isPresent())
        .max(Comparator.comparingDouble(change -> turnDegrees(change).orElseThrow()))
        .map(
            change -> {
              Turns.Turn turn = checks.get(change.entity().id()).turn().orElseThrow();
              Vector3 point =
                  Vector3.of(((SplineSurface) change.entity().shape()).pointAt(turn.u(), turn.v()));
              return Finding.at(
                  Criterion.TURN,
                  change.entity().place(),
                  point.times(change.scale()),
                  Math.toDegrees(turn.radians()));
            });
  }

  /** Says what is wrong with each spline that has a fault, by its identifier. */
  public Map<String, String> faults() {
    Map<String, String> faults = new LinkedHashMap<>();
    changes.forEach(
        change ->
            checks
                .get(change.entity().id())
                .fault()
                .ifPresent(
                    fault ->
                        faults.put(
                            change.entity().id(),
                            change.entity().place() + " " + wordsFor(fault))));
    return faults;
  }

  /** Returns a sentence if the tolerance is coarse. */
  public List<String> warnings(double toleranceMm) {
    List<Change> small =
        changes.stream()
            .filter(
                change ->
                    !change.inParameters() && sizeMm(change) < SMALL_IN_TOLERANCES * toleranceMm)
            .sorted(Comparator.comparingDouble(ShapeSurvey::sizeMm))
            .toList();
    return small.stream()
        .limit(1)
        .map(
            smallest ->
                "The tolerance of "
                    + Words.exact(toleranceMm)
                    + " is coarse for the smallest features: "
                    + smallest.entity().place()
                    + " is only "
                    + Words.rounded(sizeMm(smallest))
                    + " across"
                    + (small.size() > 1
                        ? ", and "
                            + (small.size() - 1)
                            + " more are below "
                            + Words.rounded(SMALL_IN_TOLERANCES * toleranceMm)
                        : "")
                    + ".")
        .toList();
  }

  private static String wordsFor(ShapeCheck.Fault fault) {
    return switch (fault) {
      case CREASE -> "has a crease that its original has not";
      case FOLD -> "runs against its original in one place";
      case CROSSING -> "crosses itself where its original does not";
      case COLLAPSE -> "was a loop and has collapsed";
    };
  }

  private static double sizeMm(Change change) {
    return change.entity().shape().box().diagonal() * change.scale();
  }
}
