package dev.stepdown.exchange.route;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.analysis.TopologyChecker;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.explicit.Sewing;
import dev.stepdown.conform.joins.JoinCheck;
import dev.stepdown.geometry.Affine;
import dev.stepdown.model.units.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sews the sheets of each part, and then those of different parts where that makes a solid. It
 * keeps an account for the user.
 */
public final class PartSewing {
  private static final int MOST_LISTED = 20;

  private final double distance;
  private final Fidelity fidelity;
  private final Map<ExplicitPart, List<Body>> bodies = new LinkedHashMap<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> freeEdges = new ArrayList<>();
  private Optional<Finding> widest = Optional.empty();
  private double moved;

  PartSewing(double distance, Fidelity fidelity) {
    this.distance = distance;
    this.fidelity = fidelity;
  }

  /** Throws a {@link FaceException} if a face cannot be rebuilt. */
  List<ExplicitPart> sew(List<ExplicitPart> roots) {
    for (ExplicitPart part : ExplicitPart.allIn(roots)) {
      bodies.put(part, take(Sewing.of(part.bodies(), distance, fidelity), part.name()));
    }
    sewAcross(roots);
    bodies.forEach((part, own) -> own.forEach(body -> account(body, part.name())));
    return ExplicitPart.withBodies(roots, bodies);
  }

  private List<Body> take(Sewing.Result result, String part) {
    moved = Math.max(moved, result.moved());
    result
        .widest()
        .filter(seam -> widest.isEmpty() || seam.gap() > widest.get().value())
        .ifPresent(
            seam ->
                widest =
                    Optional.of(
                        Finding.at(
                            Criterion.GAP,
                            Part.placeIn(part, "edge " + seam.edge().id() + " of the input"),
                            seam.at(),
                            seam.gap())));
    result
        .assumedVoids()
        .forEach(
            shell ->
                remarks.add(
                    "The shell of "
                        + Part.placeIn(part, shell.id())
                        + " lies within another, and is taken for a void; the senses of their faces"
                        + " do not tell."));
    return result.bodies();
  }

  /**
   * Some systems make a part of each face or sheet. A solid that is made of several goes to the
   * first product.
   */
  private void sewAcross(List<ExplicitPart> roots) {
    Map<ExplicitPart, Affine> places = placedOnce(roots);
    places.keySet().removeIf(part -> bodies.get(part).stream().noneMatch(PartSewing::isOpen));
    if (places.size() < 2) {
      return;
    }
    Sewing.Result result =
        Sewing.of(
            places.entrySet().stream()
                .flatMap(
                    each ->
                        bodies.get(each.getKey()).stream()
                            .filter(PartSewing::isOpen)
                            .map(body -> new ExplicitBodies(each.getValue(), fidelity).of(body)))
                .toList(),
            distance,
            fidelity);
    List<Body> solids =
        result.bodies().stream().filter(body -> body.kind() == Body.Kind.SOLID).toList();
    if (!solids.isEmpty()) {
      take(result, "");
      Set<Source> used =
          solids.stream().flatMap(Body::faces).map(Face::source).collect(Collectors.toSet());
      places
          .keySet()
          .forEach(
              part ->
                  bodies.put(
                      part,
                      bodies.get(part).stream()
                          .filter(body -> body.faces().map(Face::source).noneMatch(used::contains))
                          .toList()));
      bodies.put(
          roots.get(0), Stream.concat(bodies.get(roots.get(0)).stream(), solids.stream()).toList());
      remarks.add(
          "The sheets of several parts have closed into "
              + Words.count(solids.size(), "solid")
              + ", which the top product now holds in their place.");
    }
  }

  private static boolean isOpen(Body body) {
    return body.kind() == Body.Kind.SHEET && !Sewing.freeEdgesOf(body.faces().toList()).isEmpty();
  }

  private static Map<ExplicitPart, Affine> placedOnce(List<ExplicitPart> roots) {
    Map<ExplicitPart, Long> uses =
        ExplicitPart.allIn(roots).stream()
            .flatMap(part -> part.components().stream())
            .collect(Collectors.groupingBy(ExplicitPart.Component::part, Collectors.counting()));
    Map<ExplicitPart, Affine> places = new LinkedHashMap<>();
    roots.forEach(root -> places.put(root, Affine.IDENTITY));
    for (Deque<ExplicitPart> open = new ArrayDeque<>(roots); !open.isEmpty(); ) {
      ExplicitPart holder = open.remove();
      for (ExplicitPart.Component each : holder.components()) {
        if (uses.get(each.part()) == 1) {
          places.put(each.part(), places.get(holder).after(each.placement().toAffine()));
          open.add(each.part());
        }
      }
    }
    return places;
  }

  private void account(Body body, String part) {
    List<Edge> free = Sewing.freeEdgesOf(body.faces().toList());
    free.forEach(
        edge ->
            freeEdges.add(
                Part.placeIn(part, edge.source().id())
                    + " at "
                    + Words.point(edge.curve().pointAt(edge.curve().span() / 2).toArray())));
    if (body.kind() == Body.Kind.SHEET && free.isEmpty()) {
      remarks.add(
          "The shell of "
              + Part.placeIn(part, body.source().id())
              + " has no free edge, but is no solid, since "
              + (body.shells().stream().allMatch(TopologyChecker::isOriented)
                  ? "it encloses nothing."
                  : "its faces cannot all look outwards."));
    }
  }

  public double distanceMm() {
    return distance;
  }

  /** Returns how far any edge or vertex has moved, as measured. */
  public double movedMm() {
    return moved;
  }

  /** Returns the widest gap between two edges that have become one. */
  public Optional<Finding> widestGap() {
    return widest;
  }

  /** Says how it went, and names the edges that still have only one face. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    notes.add(
        "Sewn within "
            + Words.rounded(distanceMm())
            + (moved > JoinCheck.LEAST_GAP_MM
                ? ", which moved edges by up to " + Words.roundedUp(moved)
                : "")
            + "; "
            + (freeEdges.isEmpty()
                ? "no edge is free."
                : Words.count(freeEdges.size(), "edge")
                    + " of the input "
                    + (freeEdges.size() == 1 ? "stays" : "stay")
                    + " free:"));
    freeEdges.stream().limit(MOST_LISTED).forEach(edge -> notes.add("  " + edge));
    if (freeEdges.size() > MOST_LISTED) {
      notes.add("  and " + (freeEdges.size() - MOST_LISTED) + " more");
    }
    notes.addAll(remarks);
    return notes;
  }
}
