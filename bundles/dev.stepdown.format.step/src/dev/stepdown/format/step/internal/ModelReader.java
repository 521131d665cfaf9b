package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Restyle;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Tie;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.geometry.Affine;
import dev.stepdown.model.Flaws;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the parts of a file, and how they are placed in each other. */
final class ModelReader {
  private final Part21File file;
  private final ProductStructure products;
  private final ProductData data;
  private final Appearances appearances;
  private final Map<Integer, List<Restyle>> restyles;
  private final Map<Integer, Items> items;
  private final Map<Integer, StepRepresentation> representations = new LinkedHashMap<>();
  private final Map<Integer, List<Integer>> offsetOutlines = new TreeMap<>();
  private final Map<Integer, List<PlacementReader.Link>> linksByParent = new HashMap<>();
  private final List<PlacementReader.Link> outsideTree = new ArrayList<>();
  private final Map<Integer, Part> parts = new LinkedHashMap<>();
  private final Set<Integer> open = new HashSet<>();
  private final Set<Part> placed = new HashSet<>();
  private final Flaws flaws = new Flaws();

  ModelReader(Part21File file, Map<Integer, SplineEntity> splines, Contexts contexts)
      throws FormatException {
    this.file = file;
    products = new ProductStructure(file, contexts);
    data = new ProductData(file);
    InstanceStyles ofInstances = new InstanceStyles(file, products);
    appearances = new Appearances(file, ofInstances);
    SplineReach reach = new SplineReach(file, splines.keySet());
    items = ItemIndex.of(file, contexts, reach);
    StepRepresentation.Shared shared =
        new StepRepresentation.Shared(
            file, splines, contexts, appearances, data, new ShownItems(file, contexts, products));
    Uncertainties uncertainties = new Uncertainties(file);
    for (Items each : items.values()) {
      Units units = contexts.unitsOf(each.representation);
      double looseMm =
          each.hasTopology
              ? uncertainties.declaredMm(each.representation)
              : Double.POSITIVE_INFINITY;
      List<Placement> constructions =
          new ConstructionReader(
                  file, reach, new GeometryReader(file, splines, units), looseMm, offsetOutlines)
              .read(each, units.millimetres());
      representations.put(each.holder, new StepRepresentation(shared, each, constructions));
    }
    readLinks(new PlacementReader(file, contexts, products));
    restyles =
        ofInstances.byOccurrence(
            linksByParent.values().stream().flatMap(List::stream).toList(), appearances);
  }

  Collection<StepRepresentation> representations() {
    return representations.values();
  }

  /** Returns the outlines that each offset carries along though its shape does not hold them. */
  Map<Integer, List<Integer>> offsetOutlines() {
    return offsetOutlines;
  }

  /** Returns the validation properties of the parts, once the model has been read. */
  ValidationProperties properties(Contexts contexts) {
    return new ValidationProperties(file, contexts, products, data, this::partOf);
  }

  /** Returns the part that a representation is in, once the model has been read. */
  Part partOf(int representation) {
    return parts.get(products.group(representation).first());
  }

  private void readLinks(PlacementReader reader) throws FormatException {
    List<PlacementReader.Link> links = new ArrayList<>();
    for (int record : products.relationships()) {
      try {
        links.addAll(reader.ofRelationship(record));
      } catch (FormatException e) {
        // Only where nothing has a scale is a placement that cannot be read sure to be rigid.
        if (file.recordsWhere(Frames::canScale).length > 0) {
          throw e;
        }
        if (file.is(record, ProductStructure.TRANSFORMED)) {
          flaws.add(e);
        }
      }
    }
    for (Items holder : items.values()) {
      for (int placer : holder.placers.toArray()) {
        links.add(reader.ofPlacer(placer, holder, items));
      }
    }
    Set<Integer> children =
        links.stream()
            .filter(link -> isShown(link.parent()))
            .map(link -> products.group(link.child()).first())
            .collect(Collectors.toSet());
    for (PlacementReader.Link link : links) {
      // A saved view is a shape of no product, which nothing places and which maps a product into
      // itself.
      boolean inView =
          Kinds.isMappedItem(file.types(link.record()))
              && products.productOf(link.child()).isPresent()
              && products.productOf(link.parent()).isEmpty()
              && !children.contains(products.group(link.parent()).first());
      if (link.mapping().isPresent()
          && isShown(link.parent())
          && isShown(link.child())
          && !inView) {
        linksByParent.computeIfAbsent(link.parent(), none -> new ArrayList<>()).add(link);
      } else if (items.containsKey(link.child()) && items.containsKey(link.parent())) {
        outsideTree.add(link);
      }
    }
  }

  private boolean isShown(int holder) {
    return items.containsKey(holder) && products.isShape(items.get(holder).representation);
  }

  Model read() {
    items.keySet().forEach(this::part);
    // What only a view or an annotation maps is not shown in its own right, unless it is a product.
    outsideTree.stream()
        .filter(
            link ->
                Kinds.isMappedItem(file.types(link.record()))
                    && products.productOf(link.child()).isEmpty())
        .forEach(link -> placed.add(partOf(link.child())));
    List<Part> ofProducts = roots(true);
    List<Part> others =
        Stream.concat(roots(false).stream(), Stream.of(partOf(Contexts.NO_REPRESENTATION)))
            .toList();
    return new Model(
        List.copyOf(parts.values()),
        ofProducts.isEmpty() ? others : ofProducts,
        ofProducts.isEmpty() ? List.of() : others,
        outsideTree.stream()
            .map(
                link ->
                    new Tie(
                        sourceOf(link.record()),
                        partOf(link.child()),
                        partOf(link.parent()),
                        link.scale()))
            .toList(),
        flaws.toList());
  }

  private List<Part> roots(boolean ofProducts) {
    return items.keySet().stream()
        .filter(
            holder ->
                products.isShape(holder) && products.productOf(holder).isPresent() == ofProducts)
        .map(this::partOf)
        .distinct()
        .filter(part -> !placed.contains(part))
        .toList();
  }

  private Source sourceOf(int record) {
    return new Source(file.id(record), file.line(record));
  }

  private Part part(int holder) {
    SortedSet<Integer> members = products.group(holder);
    int first = members.first();
    if (!parts.containsKey(first)) {
      open.add(first);
      List<Occurrence> components = new ArrayList<>();
      for (int member : members) {
        for (PlacementReader.Link link : linksByParent.getOrDefault(member, List.of())) {
          if (!flaws.attempt(
              () -> file.place(link.record()), () -> components.add(occurrence(link)))) {
            outsideTree.add(link);
          }
        }
      }
      open.remove(first);
      parts.put(
          first,
          named(
              first,
              members.stream().<Representation>map(representations::get).toList(),
              components));
    }
    return parts.get(first);
  }

  private Part named(int shape, List<Representation> shapes, List<Occurrence> components) {
    Source source = representations.get(shape).source();
    OptionalInt product = products.productOf(shape);
    if (product.isEmpty()) {
      return new Part(source, shapes, components);
    }
    int definition = product.getAsInt();
    String other = data.fileOf(definition);
    return new Part(
        source.named(data.nameOf(definition)),
        data.identityOf(definition),
        shapes,
        components,
        !other.isEmpty() && components.isEmpty() && products.shapeItems(shape).isEmpty()
            ? other
            : "");
  }

  private Occurrence occurrence(PlacementReader.Link link) throws FormatException {
    if (open.contains(products.group(link.child()).first())) {
      throw file.error(link.child(), "it holds an instance of itself");
    }
    Scene.checkDepth(open.size(), () -> file.place(link.child()));
    Affine map = link.mapping().orElseThrow().read();
    Part child = part(link.child());
    placed.add(child);
    List<Restyle> own = restyles.getOrDefault(link.record(), List.of());
    boolean hidden =
        own.stream()
            .anyMatch(
                each ->
                    each.path().size() == 1
                        && each.item().isEmpty()
                        && !each.appearance().visible());
    Appearance look = appearances.of(link.record()).within(appearances.of(link.parent()));
    return new Occurrence(
        sourceOf(link.record())
            .named(
                products.usageOf(link.record()).stream()
                    .mapToObj(data::nameOfUsage)
                    .findFirst()
                    .orElse("")),
        child,
        map,
        link.scale(),
        look.shown(look.visible() && !hidden),
        own);
  }
}
