package dev.stepdown.exchange.survey;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.joins.JoinLimits;
import dev.stepdown.conform.joins.JoinSurvey;
import dev.stepdown.conform.reduction.ShapeSurvey;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.exchange.format.Annotations;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Judges a conversion by the criteria that guidelines on product data give. */
public final class Criteria {
  /** Checkers that follow VDA 4955 flag spans below this. */
  private static final double TINY_MM = 0.02;

  /** What the CAx Interoperability Forum accepts of a translation. */
  public static final double MASS_SHARE = 0.005;

  private static final double CENTROID_MM = 0.02;
  private static final double CENTROID_SHARE = 0.001;
  private static final int SAMPLES_ACROSS = 4;

  private final List<Finding> all = new ArrayList<>();

  public List<Finding> list() {
    return all.stream().sorted(Comparator.comparing(Finding::criterion)).toList();
  }

  private void add(Criterion kind, double limit, double before, double after, boolean met) {
    all.add(
        Finding.of(
            kind,
            before,
            after,
            Double.isFinite(limit) ? limit : Double.NaN,
            Double.isFinite(limit) && !met));
  }

  /**
   * Adds the highest degrees of all splines, rewritten or not. The document is the input, or a file
   * that was made from it on the way.
   */
  public void addDegrees(
      Document input,
      Document document,
      List<Change> changes,
      Optional<Function<Spline, Rules>> rules) {
    Map<String, Replacement> results = Change.replacements(changes);
    for (boolean curves : new boolean[] {true, false}) {
      List<SplineEntity> some =
          document.splines().stream()
              .filter(each -> each.spline() instanceof SplineCurve == curves)
              .toList();
      if (!some.isEmpty()) {
        int limit =
            rules
                .map(each -> each.apply(some.get(0).spline()).maxDegree())
                .orElse(KnotVector.MAX_DEGREE);
        int after =
            some.stream()
                .mapToInt(
                    each ->
                        !results.containsKey(each.id())
                            ? each.spline().maxDegree()
                            : results.get(each.id()).degree())
                .max()
                .orElseThrow();
        add(
            curves ? Criterion.CURVE_DEGREE : Criterion.SURFACE_DEGREE,
            limit < KnotVector.MAX_DEGREE ? limit : Double.NaN,
            input.splines().stream()
                .map(SplineEntity::spline)
                .filter(each -> each instanceof SplineCurve == curves)
                .mapToDouble(Spline::maxDegree)
                .max()
                .orElse(Double.NaN),
            after,
            after <= limit);
      }
    }
  }

  public void addDeviation(double toleranceMm, double boundMm) {
    add(Criterion.DEVIATION, toleranceMm, Double.NaN, boundMm, boundMm <= toleranceMm);
  }

  /** Sewing may leave gaps as wide as some distance. */
  public void addJoins(JoinSurvey joins, JoinLimits limits, double sewingMm) {
    joins
        .gapAfter()
        .ifPresent(
            after -> {
              double before = joins.gapBefore().orElseThrow().value();
              add(
                  Criterion.GAP,
                  Math.max(sewingMm, limits.widestMm(before)),
                  before,
                  after.value(),
                  joins.opened().isEmpty());
            });
    joins
        .kinkAfter()
        .ifPresent(
            after ->
                add(
                    Criterion.KINK,
                    Math.toDegrees(limits.kinkRadians()),
                    joins.kinkBefore().orElseThrow().value(),
                    after.value(),
                    joins.kinked().isEmpty()));
  }

  /**
   * Adds the tiny spans and the folds of the rewritten splines, of which there should be no more
   * than before.
   */
  public void addShapes(List<Change> changes, ShapeSurvey shapes) {
    for (boolean surfaces : new boolean[] {false, true}) {
      List<Change> some =
          changes.stream()
              .filter(change -> !change.inParameters() && change.isSurface() == surfaces)
              .toList();
      long before =
          some.stream()
              .mapToLong(change -> tinySpans(change.entity().shape(), change.scale()))
              .sum();
      long after =
          some.stream()
              .mapToLong(
                  change ->
                      change.followers().stream()
                          .mapToLong(piece -> tinySpans(piece, change.scale()))
                          .sum())
              .sum();
      if (!some.isEmpty()) {
        add(
            surfaces ? Criterion.NARROW_PATCHES : Criterion.TINY_SEGMENTS,
            before,
            before,
            after,
            after <= before);
      }
    }
    if (changes.stream()
        .anyMatch(
            change ->
                !(change.replacement() instanceof Replacement.Arcs)
                    && change.subdivision().isEmpty())) {
      add(Criterion.FOLDS, 0, Double.NaN, shapes.folds(), shapes.folds() == 0);
    }
  }

  /** A span of a surface is narrow if it is so all along. */
  private static long tinySpans(Spline spline, double scale) {
    long count = 0;
    List<KnotVector> knots = spline.knotVectors();
    for (int axis = 0; axis < knots.size(); axis++) {
      double[] along = PointGrid.bySpan(knots.get(axis).breakpoints(), 2, Integer.MAX_VALUE);
      double[] across =
          knots.size() > 1 ? PointGrid.even(knots.get(1 - axis), SAMPLES_ACROSS) : new double[1];
      PointGrid grid =
          axis == 0 ? PointGrid.of(spline, along, across) : PointGrid.of(spline, across, along);
      int step = axis == 0 ? across.length : 1;
      int line = axis == 0 ? 1 : along.length;
      count +=
          IntStream.range(0, along.length / 2)
              .filter(
                  span ->
                      IntStream.range(0, across.length)
                          .map(k -> 2 * span * step + k * line)
                          .allMatch(
                              at ->
                                  scale
                                          * (Vectors.distance(grid.point(at), grid.point(at + step))
                                              + Vectors.distance(
                                                  grid.point(at + step), grid.point(at + 2 * step)))
                                      < TINY_MM))
              .count();
    }
    return count;
  }

  public void addMasses(Masses masses, double sizeMm) {
    addChange(Criterion.AREA, masses.before().area(), masses.after().area());
    if (masses.before().volume() > 0) {
      addChange(Criterion.VOLUME, masses.before().volume(), masses.after().volume());
    }
    double shift = masses.before().centroid().distanceTo(masses.after().centroid());
    double limit = centroidLimitMm(sizeMm);
    add(Criterion.CENTROID, limit, Double.NaN, shift, shift <= limit);
  }

  private void addChange(Criterion kind, double before, double after) {
    add(kind, MASS_SHARE * before, before, after, Math.abs(after - before) <= MASS_SHARE * before);
  }

  public static double centroidLimitMm(double sizeMm) {
    return CENTROID_MM + CENTROID_SHARE * sizeMm;
  }

  /** A conversion should add no error, and a model that is judged on its own should have none. */
  public void addErrors(long before, long after, boolean onItsOwn) {
    long limit = onItsOwn ? 0 : before;
    add(Criterion.ERRORS, limit, before, after, after <= limit);
  }

  public void addAnnotations(Annotations before, Annotations after) {
    addKept(Criterion.DIMENSIONS, before.dimensions(), after.dimensions());
    addKept(Criterion.TOLERANCES, before.tolerances(), after.tolerances());
    addKept(Criterion.DATUMS, before.datums(), after.datums());
  }

  private void addKept(Criterion kind, long before, long after) {
    if (before + after > 0) {
      add(kind, before, before, after, after == before);
    }
  }
}
