package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Part;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.work.Workers;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The figures of a product, with each part counted as often as it is placed. A part is measured
 * only once, however often that is. Sizes are in millimetres, and are measured and not proven.
 *
 * @param faces the number of faces on each kind of surface
 * @param gap the largest distance found between an edge and its faces, its vertices or an edge that
 *     it meets
 */
public record ModelSurvey(
    long solids, SortedMap<String, Long> faces, long freeEdges, Measure measure, double gap) {
  private static final ModelSurvey NOTHING =
      new ModelSurvey(0, Collections.emptySortedMap(), 0, Measure.ZERO, 0);

  /** Surveys a whole model, and passes over its flaws. */
  public static ModelSurvey of(Model model) {
    return total(model, part -> measured(part.readBodies()));
  }

  /** Adds up the figures of the parts' own bodies. */
  public static ModelSurvey total(Model model, Function<Part, ModelSurvey> own) {
    Map<Part, ModelSurvey> known = new HashMap<>();
    return model.roots().stream()
        .map(root -> of(root, own, known))
        .reduce(NOTHING, ModelSurvey::plus);
  }

  private static ModelSurvey of(
      Part part, Function<Part, ModelSurvey> own, Map<Part, ModelSurvey> known) {
    if (!known.containsKey(part)) {
      known.put(
          part,
          part.components().stream()
              .map(each -> of(each.part(), own, known).under(each.placement()))
              .reduce(own.apply(part), ModelSurvey::plus));
    }
    return known.get(part);
  }

  /** Counts solids and faces, and leaves out all that takes geometry. */
  public static ModelSurvey counted(List<Body> bodies) {
    SortedMap<String, Long> faces = new TreeMap<>();
    bodies.stream()
        .flatMap(Body::faces)
        .forEach(face -> faces.merge(face.surface().kind(), 1L, Long::sum));
    return new ModelSurvey(
        bodies.stream().filter(body -> body.kind() == Body.Kind.SOLID).count(),
        Collections.unmodifiableSortedMap(faces),
        0,
        Measure.ZERO,
        0);
  }

  /** Surveys the bodies of one part, without any faces that cannot be evaluated. */
  public static ModelSurvey measured(List<Body> bodies) {
    List<BodySurvey> surveys = Workers.map(bodies, body -> BodySurvey.of(body));
    FreeEdges free = FreeEdges.of(surveys.stream().map(BodySurvey::body).toList());
    return counted(bodies)
        .plus(
            new ModelSurvey(
                0,
                NOTHING.faces,
                free.edges().size(),
                surveys.stream()
                    .map(BodySurvey::measure)
                    .reduce(Measure.ZERO, (sum, each) -> sum.plus(1, each)),
                surveys.stream().mapToDouble(BodySurvey::gap).reduce(free.gap(), Math::max)));
  }

  public long faceCount() {
    return faces.values().stream().reduce(0L, ModelSurvey::sum);
  }

  private ModelSurvey plus(ModelSurvey other) {
    SortedMap<String, Long> all = new TreeMap<>(faces);
    other.faces.forEach((kind, count) -> all.merge(kind, count, ModelSurvey::sum));
    return new ModelSurvey(
        sum(solids, other.solids),
        Collections.unmodifiableSortedMap(all),
        sum(freeEdges, other.freeEdges),
        measure.plus(1, other.measure),
        Math.max(gap, other.gap));
  }

  /** Nested instances can stand for more faces than a number holds. */
  private static long sum(long a, long b) {
    return a + b < 0 ? Long.MAX_VALUE : a + b;
  }

  private ModelSurvey under(Affine map) {
    return new ModelSurvey(solids, faces, freeEdges, measure.under(map), gap * map.stretch());
  }

  /** Returns a survey that has only a measure. */
  public static ModelSurvey of(Measure measure) {
    return new ModelSurvey(0, NOTHING.faces, 0, measure, 0);
  }
}
