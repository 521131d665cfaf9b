package dev.stepdown.repair;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.explicit.Sewing;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Some bodies on their way through the rules, with an account of what has been done. Each step
 * gives a new one, so a trial costs nothing to give up.
 *
 * @param mends each with what was wrong, what has been done, and how far that has moved anything
 * @param sewings all that have joined anything or found a void
 * @param removed the faces that are gone
 */
record Workpiece(
    List<Body> bodies,
    double distance,
    Fidelity fidelity,
    List<Finding> mends,
    List<Sewing.Result> sewings,
    Set<Source> removed) {
  Workpiece(List<Body> bodies, double distance, Fidelity fidelity) {
    this(bodies, distance, fidelity, List.of(), List.of(), Set.of());
  }

  static Finding mend(
      Criterion criterion, String element, Vector3 point, double moved, String action) {
    return new Finding(
        criterion,
        Optional.empty(),
        element,
        Optional.of(point),
        Double.NaN,
        moved,
        Double.NaN,
        false,
        action);
  }

  /** Returns itself if there is no mend. */
  Workpiece with(List<Body> newBodies, List<Finding> more) {
    return more.isEmpty()
        ? this
        : new Workpiece(newBodies, distance, fidelity, joined(mends, more), sewings, removed);
  }

  Workpiece without(List<Face> faces, List<Finding> more) {
    Set<Face> gone = Collections.newSetFromMap(new IdentityHashMap<>());
    gone.addAll(faces);
    return faces.isEmpty()
        ? this
        : new Workpiece(
            bodies.stream()
                .map(
                    body ->
                        body.withFaces(all -> all.stream().filter(face -> !gone.contains(face))))
                .map(
                    body ->
                        body.with(
                            body.shells().stream()
                                .filter(shell -> !shell.faces().isEmpty())
                                .toList()))
                .filter(body -> !body.shells().isEmpty() || !body.wire().isEmpty())
                .toList(),
            distance,
            fidelity,
            joined(mends, more),
            sewings,
            Stream.concat(removed.stream(), faces.stream().map(Face::source))
                .collect(Collectors.toSet()));
  }

  Workpiece sewn() {
    Sewing.Result result = Sewing.of(bodies, distance, fidelity);
    List<Finding> more = new ArrayList<>();
    result
        .seams()
        .forEach(
            seam ->
                more.add(
                    mend(
                        Criterion.UNSHARED_EDGE,
                        seam.edge().as("edge"),
                        seam.at(),
                        seam.moved(),
                        "sewn")));
    Map<Source, Set<Boolean>> senses =
        faces()
            .collect(
                Collectors.groupingBy(
                    Face::source, Collectors.mapping(Face::sameSense, Collectors.toSet())));
    result.bodies().stream()
        .flatMap(Body::faces)
        .filter(face -> !senses.get(face.source()).contains(face.sameSense()))
        .forEach(
            face ->
                more.add(
                    mend(
                        Criterion.TURNED_FACE,
                        face.source().as("face"),
                        Region.of(face).landmark(),
                        0,
                        "turned")));
    Set<Source> solids =
        bodies.stream().filter(Workpiece::isSolid).map(Body::source).collect(Collectors.toSet());
    result.bodies().stream()
        .filter(body -> isSolid(body) && !solids.contains(body.source()))
        .forEach(
            body ->
                more.add(
                    mend(
                        Criterion.OPEN_SHELL,
                        "the shell of " + body.source().as("face"),
                        Region.of(body.faces().findFirst().orElseThrow()).landmark(),
                        0,
                        "made a solid")));
    return new Workpiece(
        result.bodies(),
        distance,
        fidelity,
        joined(mends, more),
        joined(sewings, List.of(result)),
        removed);
  }

  static boolean isSolid(Body body) {
    return body.kind() == Body.Kind.SOLID;
  }

  static boolean isOpen(Body body) {
    return body.kind() == Body.Kind.SHEET && !Sewing.freeEdgesOf(body.faces().toList()).isEmpty();
  }

  Stream<Face> faces() {
    return bodies.stream().flatMap(Body::faces);
  }

  int freeEdgeCount() {
    return Sewing.freeEdgesOf(faces().toList()).size();
  }

  long solidCount() {
    return bodies.stream().filter(Workpiece::isSolid).count();
  }

  /** Returns how far any edge or vertex has moved. */
  double moved() {
    return DoubleStream.concat(
            sewings.stream().mapToDouble(Sewing.Result::moved),
            mends.stream().mapToDouble(Finding::value))
        .reduce(0, Math::max);
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
