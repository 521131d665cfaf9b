package dev.stepdown.analytic;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.analysis.Senses;
import dev.stepdown.brep.explicit.Carrier;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.units.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Judges the recognised faces and edges of a file from that and its original alone. It fits
 * nothing, and only proves what it finds there.
 */
public final class RecastProof {
  private final Set<String> changed;
  private final Allowance limits;
  private final List<String> faults = new ArrayList<>();
  private double boundMm;
  private double gapMm;

  /** Takes the identifiers of the faces, edges, vertices and curves that have other geometry. */
  public RecastProof(
      ModelDocument before, ModelDocument after, Set<String> changed, Allowance limits) {
    this.changed = changed;
    this.limits = limits;
    Map<String, Part> later =
        after.views().model().parts().stream()
            .collect(
                Collectors.toMap(
                    part -> part.source().id(), part -> part, (first, again) -> first));
    Set<String> unseen = new TreeSet<>(changed);
    for (Part part : before.views().model().parts()) {
      Map<String, Body> bodies =
          Optional.ofNullable(later.get(part.source().id())).stream()
              .flatMap(each -> each.readBodies().stream())
              .collect(
                  Collectors.toMap(
                      body -> body.source().id(), body -> body, (first, again) -> first));
      for (Body body :
          part.readBodies().stream()
              .filter(
                  each ->
                      bodies.containsKey(each.source().id())
                          && recordsOf(each).anyMatch(changed::contains))
              .toList()) {
        recordsOf(body).forEach(unseen::remove);
        try {
          judge(
              body,
              bodies.get(body.source().id()),
              limits.in(before.views().scaleOf(part) * body.toPart().stretch()));
        } catch (GeometryException e) {
          faults.add(body.source() + " cannot be evaluated: " + e.getMessage());
        }
      }
    }
    unseen.forEach(id -> faults.add(id + " has changed"));
  }

  private static Stream<String> recordsOf(Body body) {
    return Stream.concat(
            body.faces().map(Face::source),
            body.edges()
                .flatMap(
                    edge -> Stream.of(edge.source(), edge.start().source(), edge.end().source())))
        .map(Source::id);
  }

  private void judge(Body written, Body rewritten, Allowance allowance) {
    Body before = new ExplicitBodies(Affine.IDENTITY, allowance.fidelity()).of(written);
    Body after = new ExplicitBodies(Affine.IDENTITY, allowance.fidelity()).of(rewritten);
    Map<String, Face> olds = facesOf(written);
    Map<String, Face> faces = facesOf(rewritten);

    for (Face face : before.faces().filter(each -> changed.contains(each.source().id())).toList()) {
      Optional<Face> now =
          Optional.ofNullable(faces.get(face.source().id()))
              .filter(
                  each ->
                      Recognition.isFreeForm(olds.get(face.source().id()))
                          && looksAlong(face, each)
                              == looksAlong(face, olds.get(face.source().id())));
      take(
          face.source(),
          now.flatMap(each -> Elementary.of(each.surface()))
              .map(
                  surface ->
                      Proof.ofFace(face, surface, allowance.tolerance(), allowance.fidelity()))
              .orElse(Double.POSITIVE_INFINITY),
          allowance);
    }
    Map<String, List<Junction>> later =
        Junction.allIn(List.of(after)).values().stream()
            .collect(Collectors.groupingBy(each -> each.edge().source().id()));
    Junction.allIn(List.of(before)).values().stream()
        .collect(
            Collectors.groupingBy(
                each -> each.edge().source().id(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (id, old) -> {
              List<Junction> now = later.getOrDefault(id, List.of());
              if (old.size() == 1 && now.size() == 1) {
                judge(old.get(0), now.get(0), allowance);
              } else if (changed.contains(id)
                  && Stream.of(written, rewritten)
                          .map(
                              body ->
                                  body.edges()
                                      .filter(edge -> edge.source().id().equals(id))
                                      .findFirst()
                                      .map(Edge::middle))
                          .distinct()
                          .count()
                      > 1) {
                faults.add("the edge " + id + " cannot be compared");
              }
            });
  }

  private void judge(Junction old, Junction now, Allowance allowance) {
    Edge edge = old.edge();
    if (Stream.concat(
            Stream.of(edge.source(), edge.start().source(), edge.end().source()),
            old.faces().stream().map(Face::source))
        .map(Source::id)
        .noneMatch(changed::contains)) {
      return;
    }
    SplineCurve before = ExactCurves.toSpline(edge.curve());
    TrimmedCurve curve = now.edge().curve();
    if (changed.contains(edge.source().id()) && !(curve.basis() instanceof FreeFormCurve)) {
      take(
          edge.source(),
          Proof.ofCurve(before, curve, allowance.tolerance() + old.gap()),
          allowance);
    } else if (changed.contains(edge.source().id())
        && !Carrier.splineOf(curve)
            .map(Spline::coordinates)
            .filter(poles -> Arrays.equals(poles, before.coordinates()))
            .isPresent()) {
      take(
          edge.source(),
          Deviation.between(
                  Splines.over(before, 0, 1), Splines.over(ExactCurves.toSpline(curve), 0, 1))
              .bound(),
          allowance);
    }
    take(
        edge.start().source(),
        edge.start().point().distanceTo(now.edge().start().point()),
        allowance);
    take(edge.end().source(), edge.end().point().distanceTo(now.edge().end().point()), allowance);
    gapMm = Math.max(gapMm, allowance.unitMm() * now.gap());
    old.breachBy(now, allowance)
        .ifPresent(breach -> faults.add("the join at " + edge.source() + " " + breach));
  }

  private void take(Source record, double bound, Allowance allowance) {
    if (bound <= allowance.tolerance()) {
      boundMm = Math.max(boundMm, allowance.unitMm() * bound);
    } else {
      faults.add(
          record
              + " of the original is not within "
              + Words.exact(limits.tolerance())
              + " of what stands for it");
    }
  }

  public List<String> faults() {
    return faults.stream().distinct().toList();
  }

  public double boundMm() {
    return boundMm;
  }

  /** Returns the widest gap at any edge that is touched. */
  public double gapMm() {
    return gapMm;
  }

  private static Map<String, Face> facesOf(Body body) {
    return body.faces()
        .collect(
            Collectors.toMap(face -> face.source().id(), face -> face, (first, again) -> first));
  }

  /** Tells whether a face of a file looks along the normal of an explicit face's surface. */
  private static boolean looksAlong(Face explicit, Face written) {
    return Senses.agree(explicit, written.surface()) == written.sameSense();
  }
}
