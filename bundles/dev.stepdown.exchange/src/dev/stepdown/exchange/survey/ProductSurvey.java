package dev.stepdown.exchange.survey;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.analysis.ModelSurvey;
import dev.stepdown.conform.stations.Joins;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Product;
import dev.stepdown.geometry.parametric.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Describes the product in a model. It reads the topology of one part at a time, and keeps none.
 */
public final class ProductSurvey {

  private final Map<Part, ModelSurvey> own = new HashMap<>();
  private final List<Product.Branch> tree = new ArrayList<>();
  private final Map<String, String> homes = new HashMap<>();

  /** A product with more distinct faces than some number is only counted. */
  public static Product of(Model model, long mostFacesToMeasure) {
    ProductSurvey survey = new ProductSurvey(model);
    ModelSurvey counts = ModelSurvey.total(model, survey.own::get);
    Optional<Product.Measures> measures =
        Optional.of(model)
            .filter(
                any ->
                    survey.own.values().stream().mapToLong(ModelSurvey::faceCount).sum()
                        <= mostFacesToMeasure)
            .map(any -> ModelSurvey.total(model, survey::measure))
            .map(
                all ->
                    new Product.Measures(
                        all.freeEdges(),
                        new Length(all.gap()),
                        all.measure().area(),
                        all.measure().volume()));
    return new Product(
        List.copyOf(survey.tree),
        counts.solids(),
        counts.faces(),
        measures,
        Map.copyOf(survey.homes));
  }

  private void list(int depth, String name, long count, ModelSurvey counts) {
    tree.add(new Product.Branch(depth, name, count, counts.solids(), counts.faceCount()));
  }

  private ProductSurvey(Model model) {

    for (Part root : model.roots()) {
      int size = tree.size();
      add(root, 1, 0);
      if (tree.size() == size + 1 && own.get(root).faces().isEmpty() && root.name().isEmpty()) {
        tree.remove(size);
      }
    }
  }

  private void add(Part part, long count, int depth) {
    if (own.containsKey(part)) {
      list(depth, part.source().label(), count, own.get(part));
      return;
    }
    List<Contents> contents = part.representations().stream().map(Representation::read).toList();
    List<Body> bodies = contents.stream().flatMap(each -> each.bodies().stream()).toList();
    own.put(part, ModelSurvey.counted(bodies));
    list(depth, part.source().label(), count, own.get(part));

    contents.stream()
        .flatMap(each -> each.groups().stream())
        .forEach(
            group ->
                list(
                    depth + 1,
                    "group " + group.source().label(),
                    1,
                    ModelSurvey.counted(group.bodies())));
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

  /** The gap is also taken as a conversion takes it, which counts the parameter curves. */
  private ModelSurvey measure(Part part) {
    List<Body> bodies = part.readBodies();
    ModelSurvey found = ModelSurvey.measured(bodies);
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
}
