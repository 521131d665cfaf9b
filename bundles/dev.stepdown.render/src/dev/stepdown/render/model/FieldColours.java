package dev.stepdown.render.model;

import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Samples a number that is known at each point of the world on those faces and curves of a model
 * whose boxes pass a test.
 */
record FieldColours(DisplayModel model, Predicate<Box> shows, ToDoubleFunction<Vector3> field) {
  /** All faces together get about so many samples, and each at most so many steps each way. */
  private static final int SAMPLES = 60_000;

  private static final int MOST_STEPS = 48;

  private boolean isShown(double[] points, Branch branch) {
    return shows.test(Box.around(3, points).under(branch.toWorld()).grown(model.chordMm()));
  }

  Map<Branch, Drawable> faces() {
    Map<Branch, Set<Sheet>> shown = new LinkedHashMap<>();
    model
        .branches()
        .forEach(
            branch ->
                model.shapesOf(branch).sheets().stream()
                    .filter(sheet -> isShown(sheet.mesh().points(), branch))
                    .forEach(
                        sheet ->
                            shown.computeIfAbsent(branch, none -> new HashSet<>()).add(sheet)));
    int steps =
        (int)
            Math.max(
                1,
                Math.min(
                    MOST_STEPS,
                    Math.sqrt(
                        SAMPLES / (1.0 + shown.values().stream().mapToInt(Set::size).sum()))));
    Map<Branch, Drawable> coloured = new HashMap<>();
    shown.forEach(
        (branch, some) -> {
          Drawable plain = model.shapesOf(branch);
          coloured.put(
              branch,
              new Drawable(
                  Workers.map(
                      plain.sheets(),
                      sheet ->
                          some.contains(sheet)
                              ? sheet.coloured(
                                  point -> field.applyAsDouble(point.under(branch.toWorld())),
                                  steps)
                              : sheet),
                  plain.edges(),
                  plain.strands()));
        });
    return coloured;
  }

  /** A curve that is placed several times shows the numbers of the first copy that passes. */
  Map<String, DeviationMap> curves() {
    Map<String, DeviationMap> maps = new HashMap<>();
    for (Branch branch : model.branches()) {
      for (Strand strand : model.shapesOf(branch).strands()) {
        if (!strand.boundsFace() && isShown(strand.points(), branch)) {
          maps.computeIfAbsent(strand.id(), id -> along(strand, branch));
        }
      }
    }
    return maps;
  }

  private DeviationMap along(Strand strand, Branch branch) {
    SplineCurve curve = strand.figure().curve().toSpline();
    double[] ts = PointGrid.even(curve.knots(), MOST_STEPS);
    Affine map = branch.toWorld().after(strand.figure().placement());
    return new DeviationMap(
        ts,
        new double[1],
        Arrays.stream(ts)
            .map(t -> field.applyAsDouble(Vector3.of(map.apply(curve.pointAt(t)))))
            .toArray(),
        false);
  }
}
