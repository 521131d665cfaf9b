package dev.stepdown.exchange.model;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.analysis.ModelSurvey;
import dev.stepdown.brep.joins.Joins;
import dev.stepdown.exchange.reading.Tally;
import dev.stepdown.geometry.parametric.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Describes the product in a model. It reads the topology of one part at a time, and keeps none.
 */
public final class ProductSurvey {
  private final Model model;

  private final Map<Part, ModelSurvey> own = new HashMap<>();
  private final List<Line> tree = new ArrayList<>();
  private final Map<String, String> homes = new HashMap<>();
  private final Tally flaws = new Tally();
  private final ModelSurvey counts;

  /** A part or a group in the tree, with the counts of its own bodies. */
  public record Line(int depth, String name, long count, ModelSurvey own) {}

  public ProductSurvey(ModelViews views) {
    model = views.model();

    model.flaws().forEach(flaw -> note("A part cannot be placed", flaw));
    for (Part root : model.roots()) {
      int size = tree.size();
      add(root, 1, 0);
      if (tree.size() == size + 1 && own.get(root).faces().isEmpty() && root.name().isEmpty()) {
        tree.remove(size);
      }
    }
    counts = ModelSurvey.total(model, own::get);
  }

  private void note(String kind, Finding flaw) {
    flaws.add(kind, flaw::toString);
  }

  private static String nameOf(Source source) {
    return source.name().isEmpty() ? source.id() : source.name();
  }

  private void add(Part part, long count, int depth) {
    if (own.containsKey(part)) {
      tree.add(new Line(depth, nameOf(part.source()), count, own.get(part)));
      return;
    }
    List<Contents> contents = part.representations().stream().map(Representation::read).toList();
    List<Body> bodies = contents.stream().flatMap(each -> each.bodies().stream()).toList();
    own.put(part, ModelSurvey.counted(bodies));
    tree.add(new Line(depth, nameOf(part.source()), count, own.get(part)));
    contents.stream()
        .flatMap(Contents::flaws)
        .forEach(flaw -> note("A record is left out of the parts", flaw));
    contents.stream()
        .flatMap(each -> each.groups().stream())
        .forEach(
            group ->
                tree.add(
                    new Line(
                        depth + 1,
                        "group " + nameOf(group.source()),
                        1,
                        ModelSurvey.counted(group.bodies()))));
    findHomes(part, bodies);
    part.components().stream()
        .collect(Collectors.groupingBy(Occurrence::part, LinkedHashMap::new, Collectors.counting()))
        .forEach((component, times) -> add(component, times, depth + 1));
  }

  private void findHomes(Part part, List<Body> bodies) {
    String where =
        part.source() == Source.WHOLE_FILE
            ? ""
            : "part " + (part.name().isEmpty() ? part.source().id() : "'" + part.name() + "'");
    for (Face face : bodies.stream().flatMap(Body::faces).toList()) {
      String home = (where.isEmpty() ? "" : where + ", ") + "face " + face.source().id();
      Stream.of(
              Stream.of(face.surface()),
              face.coedges().map(coedge -> coedge.edge().basis()),
              face.loops().stream().flatMap(Loop::allTrims).map(trim -> trim.curve()))
          .flatMap(each -> each)
          .flatMap(Shape::splineIds)
          .forEach(id -> homes.putIfAbsent(id, home));
    }
    if (!where.isEmpty()) {
      part.representations().stream()
          .flatMap(each -> each.placements().stream())
          .map(Placement::shape)
          .flatMap(Shape::splineIds)
          .forEach(id -> homes.putIfAbsent(id, where));
    }
  }

  public List<Line> tree() {
    return List.copyOf(tree);
  }

  public ModelSurvey counts() {
    return counts;
  }

  /** Returns the number of faces, with each part counted once. */
  public long ownFaces() {
    return own.values().stream().mapToLong(ModelSurvey::faceCount).sum();
  }

  /** Measures all parts, which may add to the warnings. */
  public ModelSurvey measure() {
    return ModelSurvey.total(model, this::measure);
  }

  /** The gap is also taken as a conversion takes it, which counts the parameter curves. */
  private ModelSurvey measure(Part part) {
    List<Body> bodies = part.readBodies();
    ModelSurvey found = ModelSurvey.measured(bodies, this::note);
    Set<String> trims =
        part.representations().stream()
            .flatMap(each -> each.placements().stream())
            .flatMap(each -> each.trim().stream())
            .flatMap(trim -> trim.curve().splineIds())
            .collect(Collectors.toSet());
    return new ModelSurvey(
        found.solids(),
        found.faces(),
        found.freeEdges(),
        found.measure(),
        Math.max(found.gap(), trims.isEmpty() ? 0 : Joins.widestGap(bodies, trims)));
  }

  public Map<String, String> homes() {
    return Map.copyOf(homes);
  }

  public List<String> warnings() {
    return flaws.sentences();
  }
}
