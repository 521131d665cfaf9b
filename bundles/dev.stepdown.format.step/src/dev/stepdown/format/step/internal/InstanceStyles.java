package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Restyle;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The styles that hold only in some instance of a part, found by the occurrences that lead to it.
 */
final class InstanceStyles {
  private static final String OVERRIDE = "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM";
  private static final String BY_CONTEXT = "PRESENTATION_STYLE_BY_CONTEXT";

  private final Part21File file;
  private final ProductStructure products;
  private final Map<Integer, SortedSet<Integer>> paths = new TreeMap<>();

  InstanceStyles(Part21File file, ProductStructure products) {
    this.file = file;
    this.products = products;
    for (int styled : file.recordsWhere(types -> types.contains(OVERRIDE))) {
      addPath(styled, Arrays.stream(file.references(styled)).skip(2));
    }
    if (file.recordsWhere(types -> types.contains(BY_CONTEXT)).length > 0) {
      for (int styled : file.recordsWhere(types -> types.contains("STYLED_ITEM"))) {
        addPath(
            styled,
            Arrays.stream(file.references(styled))
                .filter(style -> file.is(style, BY_CONTEXT))
                .flatMap(style -> Arrays.stream(file.references(style))));
      }
    }
  }

  private void addPath(int styled, IntStream context) {
    context
        .flatMap(step -> products.placementOf(step).stream())
        .forEach(link -> paths.computeIfAbsent(styled, none -> new TreeSet<>()).add(link));
  }

  /** Tells whether a styled item holds only in some instance. */
  boolean holds(int styled) {
    return paths.containsKey(styled);
  }

  /** Returns the styles by the record that places the outermost occurrence of their paths. */
  Map<Integer, List<Restyle>> byOccurrence(
      List<PlacementReader.Link> links, Appearances appearances) {
    Map<Integer, PlacementReader.Link> byRecord = new HashMap<>();
    links.forEach(link -> byRecord.put(link.record(), link));
    Map<Integer, List<Restyle>> found = new HashMap<>();
    paths.forEach(
        (styled, records) -> {
          List<PlacementReader.Link> path =
              records.stream().map(byRecord::get).filter(Objects::nonNull).toList();
          Set<Integer> children =
              path.stream()
                  .map(link -> products.group(link.child()).first())
                  .collect(Collectors.toSet());
          Restyle restyle =
              new Restyle(
                  path.stream().map(link -> file.id(link.record())).collect(Collectors.toSet()),
                  itemOf(styled, path),
                  appearances.ofStyled(styled));
          path.stream()
              .filter(link -> !children.contains(products.group(link.parent()).first()))
              .forEach(
                  top ->
                      found.computeIfAbsent(top.record(), none -> new ArrayList<>()).add(restyle));
        });
    return found;
  }

  /**
   * A frame or a representation stands for the whole instance, and so does the only body of its
   * part.
   */
  private String itemOf(int styled, List<PlacementReader.Link> path) {
    int item = new StyleReader(file).itemOf(styled).orElse(styled);
    boolean onlyBody =
        path.stream().anyMatch(link -> products.shapeItems(link.child()).equals(List.of(item)));
    return onlyBody || products.isShape(item) || ItemKind.of(file.types(item)) == ItemKind.NO_SHAPE
        ? ""
        : file.id(item);
  }
}
