package dev.stepdown.repair;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.geometry.Affine;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The open sheets of several parts, taken together. Some systems make a part of each face, and
 * those parts are given up if they make a solid.
 *
 * @param done the solids that have come of them, with their mends
 * @param used the faces of those solids
 * @param open the sheets that would come of the rest
 */
record Pool(Workpiece done, Set<Source> used, List<Body> open) {
  /**
   * The sheets are taken as they came, since a short edge looks like a flaw until it has met its
   * partner.
   *
   * @param alone what would become of each part on its own
   */
  static Pool of(
      Map<ExplicitPart, Affine> places,
      Map<ExplicitPart, Workpiece> alone,
      Repair rules,
      Fidelity fidelity) {
    List<Body> sheets =
        places.entrySet().stream()
            .flatMap(
                each -> {
                  Set<Source> closed =
                      facesOf(
                          alone.get(each.getKey()).bodies().stream()
                              .filter(body -> !Workpiece.isOpen(body)));
                  return each.getKey().bodies().stream()
                      .filter(body -> Workpiece.isOpen(body) && !hasAny(body, closed))
                      .map(body -> new ExplicitBodies(each.getValue(), fidelity).of(body));
                })
            .toList();
    Workpiece tried = rules.capped(rules.mended(sheets, fidelity));
    Set<Source> left = facesOf(tried.bodies().stream().filter(body -> !Workpiece.isSolid(body)));
    // Sheets that make no solid stay in their parts, so their mends must not be counted.
    Workpiece done =
        left.isEmpty()
            ? tried
            : tried.solidCount() == 0
                ? rules.withoutDoubles(sheets, fidelity)
                : rules.capped(
                    rules.mended(
                        sheets.stream().filter(body -> !hasAny(body, left)).toList(), fidelity));
    return new Pool(
        done,
        facesOf(done.bodies().stream().filter(Workpiece::isSolid)),
        tried.bodies().stream().filter(Workpiece::isOpen).toList());
  }

  private static Set<Source> facesOf(Stream<Body> bodies) {
    return bodies.flatMap(Body::faces).map(Face::source).collect(Collectors.toSet());
  }

  private static boolean hasAny(Body body, Set<Source> faces) {
    return body.faces().map(Face::source).anyMatch(faces::contains);
  }

  /** Returns what stays of the bodies of a part, which is the same list if all of it does. */
  List<Body> restOf(List<Body> own) {
    return own.stream().noneMatch(body -> hasAny(body, used) || hasAny(body, done.removed()))
        ? own
        : own.stream()
            .filter(body -> !hasAny(body, used))
            .map(
                body ->
                    body.withFaces(
                        faces ->
                            faces.stream().filter(face -> !done.removed().contains(face.source()))))
            .filter(body -> body.edges().findAny().isPresent())
            .toList();
  }
}
