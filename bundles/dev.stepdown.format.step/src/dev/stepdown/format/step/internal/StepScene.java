package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.reading.InstanceCount;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.geometry.Affine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Places the figures of all products of a file in the world. */
final class StepScene {

  private final Part21File file;
  private final Map<Integer, SplineEntity> splines;
  private final Map<Integer, Units> units;
  private final Scene.Builder scene = new Scene.Builder();
  private final Map<Integer, String> layers;
  private final Map<Integer, List<Figure>> figures = new HashMap<>();
  private final Map<Integer, List<Assembly.Child>> mapped = new HashMap<>();
  private final BitSet reached = new BitSet();
  private final Assembly assembly;
  private final Visibility visibility;

  private StepScene(Part21File file, Map<Integer, SplineEntity> splines, List<Scope> scopes)
      throws FormatException {
    this.file = file;
    this.splines = splines;
    assembly = new Assembly(file, scopes);
    units = assembly.units();
    assembly.readPlacements();
    Appearances appearances = new Appearances(file);
    visibility = appearances.visibility();
    layers = appearances.layers();
  }

  static Scene of(Part21File file, Map<Integer, SplineEntity> splines, List<Scope> scopes)
      throws FormatException {
    return new StepScene(file, splines, scopes).build();
  }

  private Scene build() throws FormatException {
    List<Integer> shapes =
        units.keySet().stream()
            .filter(record -> record != Scope.NO_REPRESENTATION && assembly.isShape(record))
            .toList();
    // Other shapes mostly single out faces of a product, which are not to appear twice.
    for (boolean ofProducts : List.of(true, false)) {
      for (int shape : shapes) {
        if (assembly.productOf(shape).isPresent() == ofProducts) {
          read(shape, ofProducts);
        }
      }
    }
    List<Integer> roots = shapes.stream().filter(assembly::isRoot).toList();
    InstanceCount<Integer> count = new InstanceCount<>(new HashMap<>(), this::count, file::place);
    long total = 0;
    for (int root : roots) {
      total += (long) count.of(root);
      Scene.checkCount(total, () -> file.place(root));
    }
    for (int root : roots) {
      place(root, Affine.IDENTITY, 0);
    }
    addLooseSplines();
    omit(
        types -> types.stream().anyMatch(StepScene::isAnnotation),
        () -> scene.omit("annotations (PMI)"));
    omit(types -> types.contains("STYLED_ITEM"), () -> scene.omitStyle("colours"));
    omit(
        types -> types.contains("NEXT_ASSEMBLY_USAGE_OCCURRENCE"),
        () -> scene.omitStyle("the assembly tree"));
    return scene.build();
  }

  private static boolean isAnnotation(String type) {
    return type.matches(
        "DIMENSIONAL_(SIZE|LOCATION).*|ANGULAR_(SIZE|LOCATION)|.*(?<!PLUS_MINUS)_TOLERANCE|DATUM|.*ANNOTATION_.*OCCURRENCE");
  }

  private void omit(Predicate<Set<String>> kind, Runnable note) {
    Arrays.stream(file.recordsWhere(kind)).forEach(record -> note.run());
  }

  private void read(int representation, boolean ofProduct) throws FormatException {
    PartFigures part =
        new PartFigures(file, splines, units.get(representation), layers, visibility, scene);
    String name = assembly.productName(representation);
    int[] items =
        Arrays.stream(file.references(representation))
            .filter(
                item ->
                    file.types(item).stream().noneMatch(type -> type.endsWith("_CONTEXT"))
                        && (ofProduct || !reached.get(item)))
            .toArray();
    for (int item : items) {
      try {
        part.add(item, name);
      } catch (IllegalArgumentException e) {
        throw file.error(item, e.getMessage());
      }
    }
    reach(items);
    figures.put(representation, part.figures());
    for (int item : part.mappedItems()) {
      mapped
          .computeIfAbsent(representation, none -> new ArrayList<>())
          .add(assembly.mapped(item, representation));
    }
  }

  private void reach(int[] roots) {
    Deque<Integer> open = new ArrayDeque<>();
    Arrays.stream(roots).forEach(open::push);
    while (!open.isEmpty()) {
      int record = open.pop();
      if (!reached.get(record) && !units.containsKey(record)) {
        reached.set(record);
        Arrays.stream(file.references(record)).forEach(open::push);
      }
    }
  }

  private List<Assembly.Child> childrenOf(int representation) {
    return Stream.concat(
            assembly.childrenOf(representation).stream(),
            mapped.getOrDefault(representation, List.of()).stream())
        .toList();
  }

  private double count(int shape, InstanceCount<Integer> count) throws FormatException {
    double total = 0;
    for (int representation : assembly.group(shape)) {
      total += figures.getOrDefault(representation, List.of()).size();
      for (Assembly.Child child : childrenOf(representation)) {
        total += count.of(child.representation());
      }
    }
    return Math.max(1, total);
  }

  private void place(int shape, Affine map, int depth) throws FormatException {
    scene.enter(depth, () -> file.place(shape));
    for (int representation : assembly.group(shape)) {
      if (visibility.shows(representation, scene)) {
        for (Figure figure : figures.getOrDefault(representation, List.of())) {
          scene.add(figure.within(map), () -> file.place(representation));
        }
        for (Assembly.Child child : childrenOf(representation)) {
          place(child.representation(), map.after(child.map()), depth + 1);
        }
      }
    }
  }

  private void addLooseSplines() throws FormatException {
    reach(
        file.recordsWhere(
            types ->
                ShapeReader.isParameterCurve(types)
                    || types.stream().anyMatch(StepScene::isAnnotation)));
    Affine toMillimetres = Affine.scaling(units.get(Scope.NO_REPRESENTATION).millimetres());
    for (Map.Entry<Integer, SplineEntity> spline : splines.entrySet()) {
      SplineEntity entity = spline.getValue();
      if (!reached.get(spline.getKey()) && visibility.shows(spline.getKey(), scene)) {
        scene.add(
            new Figure(
                entity.id(),
                entity.name(),
                layers.getOrDefault(spline.getKey(), ""),
                Geometry.of(entity.shape()),
                toMillimetres),
            entity::place);
      }
    }
  }
}
