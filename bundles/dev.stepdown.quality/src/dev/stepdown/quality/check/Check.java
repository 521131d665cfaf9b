package dev.stepdown.quality.check;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.quality.Limits;
import dev.stepdown.quality.points.FaceElement;
import dev.stepdown.quality.points.Specimen;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks the quality of a model. Each part is looked at once, where it is first placed. */
public final class Check {
  /** Errors come first, then the graver criteria, and then the worse values. */
  public static final Comparator<Finding> WORST_FIRST =
      Comparator.<Finding, Boolean>comparing(each -> !each.fails())
          .thenComparing(Finding::criterion)
          .thenComparingDouble(each -> each.value() < each.limit() ? each.value() : -each.value());

  private Check() {}

  /**
   * Returns all findings, the worst first.
   *
   * @param isDrawing whether its curves are meant as outlines
   * @param sizeMm its diagonal, or zero if that is unknown
   */
  public static List<Finding> of(
      List<PlacedBody> bodies, boolean isDrawing, double sizeMm, Limits limits) {
    Map<Optional<Part>, Affine> firsts = new HashMap<>();
    Set<Body> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Subject> subjects =
        Workers.map(
            bodies.stream()
                .filter(
                    each ->
                        each.part().isEmpty()
                            || firsts
                                    .computeIfAbsent(each.part(), any -> each.toWorld())
                                    .equals(each.toWorld())
                                && seen.add(each.body()))
                .toList(),
            each ->
                alone(
                    Subject.of(
                        each,
                        new Notes(
                            limits, sizeMm, each.part().map(part -> Part.named(part.name()))))));
    List<Subject> sheets =
        subjects.stream().filter(each -> !each.isSolid() && !each.sizes().isEmpty()).toList();
    if (!sheets.isEmpty()) {
      Connections.check(sheets);
    }
    Wires.check(subjects, isDrawing);
    return subjects.stream()
        .flatMap(each -> each.notes().found().stream())
        .sorted(WORST_FIRST)
        .toList();
  }

  private static Subject alone(Subject subject) {
    try {
      Records.check(subject);
      Edges.check(subject);
      if (subject.isSolid()) {
        Connections.check(List.of(subject));
      }
      if (!subject.sizes().isEmpty()) {
        List<FaceElement> faces =
            Specimen.of(subject.placed(), subject.body(), subject.fidelity()).faces();
        Faces.check(subject, faces);
        Piercings.check(subject, faces);
      }
    } catch (GeometryException e) {
      subject
          .notes()
          .error(
              Criterion.UNREADABLE,
              e instanceof FaceException named ? named.face() : subject.body().source().as("body"),
              subject
                  .body()
                  .edges()
                  .map(edge -> edge.start().point())
                  .findFirst()
                  .orElse(Vector3.ZERO),
              e.getMessage());
    }
    return subject;
  }
}
