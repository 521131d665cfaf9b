package dev.stepdown.repair;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.analysis.TopologyChecker;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.explicit.Sewing;
import dev.stepdown.conform.joins.JoinCheck;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.work.Lazy;
import dev.stepdown.model.units.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sews or repairs each part, and then the sheets of different parts where that makes a solid. It
 * keeps an account for the user.
 */
public final class PartSewing {
  private static final int MOST_LISTED = 20;

  private final Repair rules;
  private final Fidelity fidelity;
  private final Map<ExplicitPart, List<Body>> bodies = new LinkedHashMap<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> freeEdges = new ArrayList<>();
  private final List<Finding> mends = new ArrayList<>();
  private final List<PlacedBody> caps = new ArrayList<>();

  /** The bodies that are still open, as a wider sewing would take them together. */
  private List<List<Body>> open = List.of();

  private Optional<Finding> widest = Optional.empty();
  private double moved;
  private final Supplier<String> advice = new Lazy<>(this::advise);

  public PartSewing(Repair rules, Fidelity fidelity) {
    this.rules = rules;
    this.fidelity = fidelity;
  }

  /** Throws a {@link FaceException} if a face cannot be rebuilt. */
  public List<ExplicitPart> sew(List<ExplicitPart> roots) {
    Map<ExplicitPart, Workpiece> alone = new LinkedHashMap<>();
    ExplicitPart.allIn(roots)
        .forEach(part -> alone.put(part, rules.mended(part.bodies(), fidelity)));
    Map<ExplicitPart, Affine> places = placedOnce(roots);
    places
        .keySet()
        .removeIf(part -> alone.get(part).bodies().stream().noneMatch(Workpiece::isOpen));
    Pool pool = Pool.of(places.size() < 2 ? Map.of() : places, alone, rules, fidelity);
    alone.forEach(
        (part, work) -> {
          List<Body> rest = pool.restOf(part.bodies());
          bodies.put(
              part, take(rest == part.bodies() ? work : rules.mended(rest, fidelity), part.name()));
        });
    List<Body> solids = take(pool.done(), "").stream().filter(Workpiece::isSolid).toList();
    if (!solids.isEmpty()) {
      bodies.put(
          roots.get(0), Stream.concat(bodies.get(roots.get(0)).stream(), solids.stream()).toList());
      remarks.add(
          "The sheets of several parts have closed into "
              + Words.count(solids.size(), "solid")
              + ", which the top product now holds in their place.");
    }
    List<Body> pooled = pool.open();
    bodies.replaceAll(
        (part, own) -> take(rules.capped(new Workpiece(own, distanceMm(), fidelity)), part.name()));
    bodies.forEach((part, own) -> own.forEach(body -> account(body, part.name())));
    open =
        Stream.concat(
                Stream.of(pooled),
                bodies.entrySet().stream()
                    .filter(each -> pooled.isEmpty() || !places.containsKey(each.getKey()))
                    .map(Map.Entry::getValue))
            .map(
                some ->
                    some.stream()
                        .filter(body -> !Sewing.freeEdgesOf(body.faces().toList()).isEmpty())
                        .toList())
            .filter(some -> !some.isEmpty())
            .toList();
    roots.stream()
        .filter(any -> rules.capsHoles())
        .forEach(root -> placeCaps(root, Affine.IDENTITY));
    return ExplicitPart.withBodies(roots, bodies);
  }

  private void placeCaps(ExplicitPart part, Affine toWorld) {
    bodies.get(part).stream()
        .flatMap(Body::faces)
        .filter(Caps::isCap)
        .forEach(cap -> caps.add(PlacedBody.of(Body.ofTrimmed(cap, Affine.IDENTITY), toWorld)));
    part.components()
        .forEach(each -> placeCaps(each.part(), toWorld.after(each.placement().toAffine())));
  }

  private List<Body> take(Workpiece work, String part) {
    moved = Math.max(moved, work.moved());
    work.sewings().forEach(result -> take(result, part));
    work.mends()
        .forEach(
            mend ->
                mends.add(
                    mend.at(
                        Optional.of(Part.named(part)),
                        mend.element(),
                        mend.point().orElseThrow())));
    return work.bodies();
  }

  private void take(Sewing.Result result, String part) {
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
    return rules.distanceMm();
  }

  /** Returns all that has been done, with points in the millimetres of each part. */
  public List<Finding> mends() {
    return mends;
  }

  /** Returns the faces that have been invented, where they stand. */
  public List<PlacedBody> caps() {
    return caps;
  }

  /** Says which distance would leave no edge free, or nothing if none is. */
  public Optional<String> adviceOnFreeEdges() {
    return freeEdges.isEmpty() ? Optional.empty() : Optional.of(advice.get());
  }

  private String advise() {
    double most = 0;
    for (List<Body> some : open) {
      OptionalDouble distance = ClosingDistance.of(some, distanceMm(), fidelity.accuracy());
      if (distance.isEmpty()) {
        return "No sewing distance would close all free edges, so a face is missing or the model is"
            + " meant to be open.";
      }
      most = Math.max(most, distance.getAsDouble());
    }
    return most > 0
        ? "A sewing distance of " + Words.exact(most) + " would close all free edges."
        : "The free edges meet those of other parts, with which they make no solid.";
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
  public List<String> notes() {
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
      notes.add("  and " + (freeEdges.size() - MOST_LISTED) + " more, which a report lists");
    }
    adviceOnFreeEdges().ifPresent(notes::add);
    notes.addAll(remarks);
    return notes;
  }
}
