package dev.stepdown.exchange.model;

import dev.stepdown.brep.Construction;
import dev.stepdown.brep.Constructions;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Representation;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.InstanceGraph;
import dev.stepdown.exchange.format.Placement;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Shape;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.reading.Tally;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a model builds on its splines, at which scale, and what its topology asks of them. */
public final class ModelViews {
  private final Model model;
  private final Map<String, Spline> splines = new HashMap<>();
  private final InstanceGraph<Part> scales = new InstanceGraph<>();
  private final Map<Representation, Placed> placed = new LinkedHashMap<>();
  private final List<Placement> placements;
  private final Supplier<Double> size;

  /** How far the faces and the edges of some representations have moved at most. */
  public record Movement(double facesMm, double edgesMm) {}

  /**
   * A representation at the largest scale at which it appears. Surfaces and trims count as faces.
   */
  private record Placed(
      double scale,
      List<Placement> faces,
      List<Placement> edges,
      Supplier<TopologyDigest> topology) {
    Stream<Placement> all() {
      return Stream.concat(faces.stream(), edges.stream());
    }

    boolean hasAny(Set<String> ids) {
      return all().flatMap(each -> each.shape().splineIds()).anyMatch(ids::contains);
    }
  }

  /** Fails if an assembly holds an enlarged copy of itself. */
  public ModelViews(Model model, List<SplineEntity> entities) throws FormatException {
    this.model = model;
    size = new Lazy<>(() -> ModelSize.of(model, Double.POSITIVE_INFINITY));
    entities.forEach(entity -> splines.put(entity.id(), entity.shape()));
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
    Shapes shapes = shapes();
    for (Part part : model.parts()) {
      part.representations().forEach(each -> placed.put(each, place(each, scaleOf(part), shapes)));
    }
    placements = placed.values().stream().flatMap(Placed::all).toList();
  }

  private static Placed place(Representation representation, double scale, Shapes shapes) {
    Constructions built = representation.constructions();
    List<Placement> faces = new ArrayList<>();
    List<Placement> edges = new ArrayList<>();
    built.surfaces().forEach(each -> faces.add(placement(shapes.of(each.geometry()), each, scale)));
    built.trims().forEach(each -> faces.add(placement(shapes.of(each.geometry()), each, scale)));
    built.curves().forEach(each -> edges.add(placement(shapes.of(each.geometry()), each, scale)));
    return new Placed(
        scale, faces, edges, new Lazy<>(() -> TopologyDigest.of(representation.read())));
  }

  private static Placement placement(Shape shape, Construction<?> construction, double scale) {
    return new Placement(shape, construction.millimetres() * scale, construction.looseMm());
  }

  public Model model() {
    return model;
  }

  Shapes shapes() {
    return new Shapes(splines);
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
    List<Placed> chosen = representations.stream().map(placed::get).toList();
    return new Movement(
        largestBoundMm(chosen, Placed::faces, replacements),
        largestBoundMm(chosen, Placed::edges, replacements));
  }

  private static double largestBoundMm(
      List<Placed> chosen,
      Function<Placed, List<Placement>> kind,
      Map<String, Replacement> replacements) {
    return Replacement.largestBoundMm(
        chosen.stream().map(kind).flatMap(List::stream).map(Placement::shape).toList(),
        replacements);
  }

  double sizeMm() {
    return size.get();
  }

  /** Only the topology round the splines in question is read. */
  private Stream<TopologyDigest> topologyRound(Set<String> ids) {
    return placed.values().stream()
        .filter(each -> each.hasAny(ids))
        .map(each -> each.topology.get());
  }

  /**
   * Returns those of some splines that each part is built on, leaving out the parts that have none.
   */
  public Map<Part, Set<String>> partsWith(Set<String> ids) {
    Map<Part, Set<String>> found = new LinkedHashMap<>();
    for (Part part : model.parts()) {
      part.representations().stream()
          .flatMap(each -> placed.get(each).all())
          .flatMap(each -> each.shape().splineIds())
          .filter(ids::contains)
          .forEach(id -> found.computeIfAbsent(part, none -> new HashSet<>()).add(id));
    }
    return found;
  }

  Set<String> edges() {
    return topologyRound(splines.keySet())
        .flatMap(each -> each.edges().stream())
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
