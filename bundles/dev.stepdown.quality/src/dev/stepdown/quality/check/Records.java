package dev.stepdown.quality.check;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.analysis.Senses;
import dev.stepdown.brep.explicit.Carrier;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Shape;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.Limits;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks what only the records of a body show, since its explicit form mends or hides it: flags,
 * open loops, degrees and knots.
 */
final class Records {
  /** A loop is open where it has a gap of more than this share of its length. */
  private static final double WIDE_OPEN = 1e-2;

  private final Subject subject;
  private final Notes notes;
  private final Affine map;
  private final Set<Source> seen = new HashSet<>();

  private Records(Subject subject) {
    this.subject = subject;
    notes = subject.notes();
    map = Subject.toWorld(subject.placed());
  }

  static void check(Subject subject) {
    Records records = new Records(subject);
    records.flags();
    Map<Source, Face> explicit =
        subject
            .body()
            .faces()
            .collect(Collectors.toMap(Face::source, face -> face, (first, later) -> first));
    Senses senses = new Senses(toldByFidelity -> {});
    for (Face face :
        subject
            .placed()
            .body()
            .faces()
            .filter(each -> explicit.containsKey(each.source()))
            .toList()) {
      records.splinesIn(face.surface(), () -> Region.of(explicit.get(face.source())).landmark());
      senses.ordered(face).loops().forEach(loop -> records.gapsIn(loop, face));
    }
    subject
        .placed()
        .body()
        .edges()
        .forEach(edge -> records.splinesIn(edge.basis(), () -> edge.middle().under(records.map)));
  }

  private void flags() {
    List<Finding> contradictions = subject.fidelity().contradictions();
    Map<String, Long> turns =
        contradictions.stream()
            .filter(
                each ->
                    each.criterion() == Criterion.SENSE_FLAG
                        || each.criterion() == Criterion.TURNED_FACE)
            .collect(Collectors.groupingBy(Finding::element, Collectors.counting()));
    // A face that is narrower than its gaps has no clear inside.
    Set<Source> slivers =
        subject.sizes().stream()
            .filter(size -> size.width() < subject.depth() / 10)
            .map(size -> size.face().source())
            .collect(Collectors.toSet());
    Map<String, Face> faces = new HashMap<>();
    for (Shell shell : contradictions.isEmpty() ? List.<Shell>of() : subject.body().shells()) {
      for (Face face : shell.faces()) {
        Stream.concat(
                Stream.of(face.source(), shell.source()), face.loops().stream().map(Loop::source))
            .forEach(source -> faces.putIfAbsent(source.toString(), face));
      }
    }
    for (Finding each :
        contradictions.stream().filter(any -> faces.containsKey(any.element())).toList()) {
      Face face = faces.get(each.element());
      // A face that is turned for its surface, and back for its neighbours, had only its loop
      // wrong.
      boolean twice = turns.getOrDefault(each.element(), 0L) > 1;
      if (twice && each.criterion() == Criterion.TURNED_FACE
          || each.criterion() == Criterion.SENSE_FLAG
              && !twice
              && slivers.contains(face.source())) {
        continue;
      }
      notes.error(
          twice && each.criterion() == Criterion.SENSE_FLAG
              ? Criterion.LOOP_FLAG
              : each.criterion(),
          each.criterion() == Criterion.TURNED_SHELL
              ? subject.body().source().as("solid")
              : face.source().as("face"),
          Region.of(face).landmark(),
          "");
    }
  }

  private void gapsIn(Loop loop, Face face) {
    List<Coedge> uses = loop.coedges();
    double length = uses.stream().mapToDouble(use -> use.edge().length()).sum();
    for (int i = 0; i < uses.size(); i++) {
      Coedge next = uses.get((i + 1) % uses.size());
      Vector3 end = uses.get(i).curve().end();
      double gap = end.distanceTo(next.curve().start()) * map.stretch();
      String element =
          face.source().as("face") + ", after edge " + uses.get(i).edge().source().id();
      if (uses.get(i).end().point().distanceTo(next.start().point()) > WIDE_OPEN * length
          && gap > notes.limit(Limits.Key.GAP)) {
        notes.flaw(Criterion.OPEN_LOOP, true, element, end.under(map), gap, "");
      } else {
        notes.atMost(Criterion.LOOP_GAP, Limits.Key.GAP, element, gap, () -> end.under(map));
      }
    }
  }

  private void splinesIn(Shape shape, Supplier<Vector3> point) {
    if (shape instanceof StoredSurface stored) {
      spline(stored.source(), stored.basis().toSpline(), point);
    } else if (shape instanceof StoredCurve stored && stored.isSpline()) {
      Carrier.splineOf(stored).ifPresent(spline -> spline(stored.source(), spline, point));
    } else {
      shape.parts().forEach(part -> splinesIn(part, point));
    }
  }

  private void spline(Source source, Spline spline, Supplier<Vector3> point) {
    if (!seen.add(source)) {
      return;
    }
    boolean curve = spline instanceof SplineCurve;
    String element = source.as(curve ? "curve" : "surface");
    notes.atMost(
        curve ? Criterion.HIGH_CURVE_DEGREE : Criterion.HIGH_SURFACE_DEGREE,
        curve ? Limits.Key.CURVE_DEGREE : Limits.Key.SURFACE_DEGREE,
        element,
        spline.maxDegree(),
        point);
    notes.atLeast(
        curve ? Criterion.CURVE_KNOTS : Criterion.SURFACE_KNOTS,
        Limits.Key.KNOTS,
        element,
        spline.knotVectors().stream()
            .map(KnotVector::breakpoints)
            .flatMapToDouble(
                knots -> IntStream.range(1, knots.length).mapToDouble(k -> knots[k] - knots[k - 1]))
            .min()
            .orElseThrow(),
        point);
  }
}
