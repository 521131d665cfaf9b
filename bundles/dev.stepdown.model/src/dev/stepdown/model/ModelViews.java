package dev.stepdown.model;

import dev.stepdown.brep.Model;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Trim;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.InstanceGraph;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Shape;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.work.Lazy;
import dev.stepdown.model.reading.Tally;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a model builds on its splines, at which scale, and what its topology asks of them. */
public final class ModelViews {
  private final Model model;

  private final InstanceGraph<Part> scales = new InstanceGraph<>();
  private final Map<Representation, Placed> placed = new LinkedHashMap<>();
  private final List<Placement> placements;
  private final Supplier<Double> size;

  /** How far the faces and the edges of some representations have moved at most. */
  public record Movement(double facesMm, double edgesMm) {}

  /**
   * A representation at the largest scale at which it appears, with the splines that it is built
   * on.
   */
  private record Placed(List<Placement> all, Set<String> ids, Supplier<TopologyDigest> topology) {}

  /** Fails if an assembly holds an enlarged copy of itself. */
  public ModelViews(Model model) throws FormatException {
    this.model = model;
    size = new Lazy<>(() -> ModelSize.of(model, Double.POSITIVE_INFINITY));

    // Holders come last in the list, and scales settle quickest from the top down.
    for (int i = model.parts().size() - 1; i >= 0; i--) {
      Part holder = model.parts().get(i);
      holder
          .components()
          .forEach(each -> scales.add(each.part(), holder, each.scale(), each.source().toString()));
    }
    model
        .ties()
        .forEach(tie -> scales.add(tie.part(), tie.holder(), tie.scale(), tie.source().toString()));
    scales.resolve();

    for (Part part : model.parts()) {
      part.representations().forEach(each -> placed.put(each, place(each, scaleOf(part))));
    }
    placements = placed.values().stream().flatMap(each -> each.all.stream()).toList();
  }

  private static Placed place(Representation representation, double scale) {
    List<Placement> all =
        representation.placements().stream().map(each -> each.times(scale)).toList();
    return new Placed(
        all,
        all.stream().flatMap(each -> each.shape().splineIds()).collect(Collectors.toSet()),
        new Lazy<>(() -> TopologyDigest.of(representation.read())));
  }

  public Model model() {
    return model;
  }

  /** Returns the largest scale at which a part appears, and at least 1. */
  public double scaleOf(Part part) {
    return scales.scaleOf(part);
  }

  List<Placement> placements() {
    return placements;
  }

  public Movement movementOf(
      Collection<? extends Representation> representations, Map<String, Replacement> replacements) {
    List<Shape> shapes =
        representations.stream()
            .flatMap(each -> placed.get(each).all.stream())
            .map(Placement::shape)
            .toList();
    return new Movement(
        Replacement.largestBoundMm(
            shapes.stream().filter(shape -> shape instanceof Surface || shape instanceof Trim),
            replacements),
        Replacement.largestBoundMm(shapes.stream().filter(Curve.class::isInstance), replacements));
  }

  double sizeMm() {
    return size.get();
  }

  /** Only the topology round the splines in question is read. */
  private Stream<TopologyDigest> topologyRound(Set<String> ids) {
    return placed.values().stream()
        .filter(each -> !Collections.disjoint(ids, each.ids))
        .map(each -> each.topology.get());
  }

  /**
   * Returns those of some splines that each part is built on, leaving out the parts that have none.
   */
  public Map<Part, Set<String>> partsWith(Set<String> ids) {
    Map<Part, Set<String>> found = new LinkedHashMap<>();
    for (Part part : model.parts()) {
      part.representations().stream()
          .flatMap(each -> placed.get(each).ids.stream())
          .filter(ids::contains)
          .forEach(id -> found.computeIfAbsent(part, none -> new HashSet<>()).add(id));
    }
    return found;
  }

  Set<String> edges() {
    return placed.values().stream()
        .filter(each -> !each.ids.isEmpty())
        .flatMap(each -> each.topology.get().edges().stream())
        .collect(Collectors.toSet());
  }

  List<Anchor> anchors(Set<String> ids) {
    return topologyRound(ids)
        .flatMap(each -> each.anchors().stream())
        .filter(anchor -> ids.contains(anchor.id()))
        .toList();
  }

  /** Names what is broken in the topology round some splines. */
  public List<String> warnings(Set<String> ids) {
    Tally tally = new Tally();
    topologyRound(ids)
        .flatMap(each -> each.flaws().stream())
        .forEach(
            flaw ->
                tally.add(
                    "The topology is broken, so the splines there are reduced on their own",
                    flaw::toString));
    return tally.sentences();
  }
}
