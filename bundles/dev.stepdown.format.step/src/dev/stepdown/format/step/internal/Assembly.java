package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Token;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Affine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** How the representations of a file make up products, and how those are placed in each other. */
final class Assembly {

  private static final String RELATIONSHIP = "REPRESENTATION_RELATIONSHIP";
  private static final String TRANSFORMED = RELATIONSHIP + "_WITH_TRANSFORMATION";

  private final Part21File file;
  private final Map<Integer, Units> units = new TreeMap<>();

  /** Representations that describe one shape share a set. */
  private final Map<Integer, SortedSet<Integer>> groups = new HashMap<>();

  private final Map<Integer, Integer> definitions = new HashMap<>();
  private final Map<Integer, List<Child>> children = new HashMap<>();
  private final Set<Integer> placed = new HashSet<>();
  private final Map<Integer, Integer> usages = new HashMap<>();
  private final int[] relationships;

  /** A representation in another, with the map between their frames in millimetres. */
  record Child(int representation, Affine map) {}

  Assembly(Part21File file, List<Scope> scopes) {
    this.file = file;
    scopes.forEach(scope -> units.putIfAbsent(scope.representation(), scope.units()));
    for (int link : file.recordsWhere(types -> types.contains("SHAPE_DEFINITION_REPRESENTATION"))) {
      int[] ends = file.references(link);
      if (ends.length == 2) {
        referred(ends[0], "PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")
            .ifPresent(definition -> definitions.put(ends[1], definition));
      }
    }
    relationships = file.recordsWhere(Assembly::isRelationship);
    for (int record : relationships) {
      int[] ends = file.references(record);
      if (!file.is(record, TRANSFORMED)
          && ends.length == 2
          && Arrays.stream(ends).allMatch(this::isShape)) {
        join(ends[0], ends[1]);
      }
    }
    for (int link :
        file.recordsWhere(types -> types.contains("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"))) {
      int[] ends = file.references(link);
      if (ends.length == 2) {
        referred(ends[1], "NEXT_ASSEMBLY_USAGE_OCCURRENCE")
            .ifPresent(usage -> usages.put(ends[0], usage));
      }
    }
  }

  static boolean isRelationship(Set<String> types) {
    return types.stream().anyMatch(type -> type.contains(RELATIONSHIP));
  }

  /** Returns the units of each representation. */
  Map<Integer, Units> units() {
    return units;
  }

  /** Reads where each component stands in its parent, which only a scene needs. */
  void readPlacements() throws FormatException {
    for (int record : relationships) {
      if (file.is(record, TRANSFORMED)) {
        place(file.instance(record));
      }
    }
    for (int map : file.recordsWhere(types -> types.contains("REPRESENTATION_MAP"))) {
      Arrays.stream(file.references(map))
          .filter(target -> isShape(target) && productOf(target).isEmpty())
          .forEach(placed::add);
    }
  }

  boolean isShape(int record) {
    return units.containsKey(record)
        && file.types(record).stream()
            .anyMatch(
                type ->
                    type.endsWith("SHAPE_REPRESENTATION")
                        || type.equals("CONSTRUCTIVE_GEOMETRY_REPRESENTATION"));
  }

  private OptionalInt referred(int record, String... types) {
    return Arrays.stream(file.references(record))
        .filter(target -> Arrays.stream(types).anyMatch(type -> file.is(target, type)))
        .findFirst();
  }

  private void join(int first, int second) {
    boolean keepFirst = group(first).size() >= group(second).size();
    SortedSet<Integer> larger = group(keepFirst ? first : second);
    for (int member : List.copyOf(group(keepFirst ? second : first))) {
      larger.add(member);
      groups.put(member, larger);
    }
  }

  /** Returns all representations of the same shape. */
  SortedSet<Integer> group(int representation) {
    return groups.computeIfAbsent(representation, alone -> new TreeSet<>(Set.of(alone)));
  }

  /** The child usually comes first, but only the products can tell for sure. */
  boolean namesParentFirst(Instance relationship) throws FormatException {
    Integer usage = usages.get(relationship.record());
    return usage != null
        && productOf(relationship.part(RELATIONSHIP).get(2).record())
            .equals(
                OptionalInt.of(
                    file.instance(usage).part("PRODUCT_DEFINITION_RELATIONSHIP").get(3).record()));
  }

  private void place(Instance relationship) throws FormatException {
    int first = relationship.part(RELATIONSHIP).get(2).record();
    int second = relationship.part(RELATIONSHIP).get(3).record();
    Value how = relationship.part(TRANSFORMED).get(-1);
    if (!isShape(first) || !isShape(second) || how.kind() != Token.REFERENCE) {
      return;
    }
    String byItems = "ITEM_DEFINED_TRANSFORMATION";
    Affine map =
        how.instance().has(byItems)
            ? between(
                how.instance().part(byItems).get(-2),
                first,
                how.instance().part(byItems).get(-1),
                second)
            : inMillimetres(Frames.map(how), second);
    boolean reversed = namesParentFirst(relationship);
    Child child = reversed ? new Child(second, map.inverse()) : new Child(first, map);
    children.computeIfAbsent(reversed ? first : second, none -> new ArrayList<>()).add(child);
    placed.add(child.representation);
  }

  /** Returns what a mapped item of a representation places. */
  Child mapped(int item, int parent) throws FormatException {
    Value mapping = file.instance(item).part("MAPPED_ITEM");
    Value map = mapping.get(-2).instance().part("REPRESENTATION_MAP");
    int child = map.get(1).record();
    placed.add(child);
    return new Child(child, between(map.get(0), child, mapping.get(-1), parent));
  }

  private Affine between(Value from, int child, Value to, int parent) throws FormatException {
    return inMillimetres(Frames.map(to), parent)
        .after(inMillimetres(Frames.map(from), child).inverse());
  }

  private Affine inMillimetres(Affine map, int representation) {
    double unit = units.getOrDefault(representation, new Units(1, 1)).millimetres();
    return Affine.scaling(unit).after(map).after(Affine.scaling(1 / unit));
  }

  List<Child> childrenOf(int representation) {
    return children.getOrDefault(representation, List.of());
  }

  /** Tells whether a shape is placed in no other, and this is its first representation. */
  boolean isRoot(int representation) {
    return group(representation).first() == representation
        && Collections.disjoint(placed, group(representation));
  }

  /** Returns the definition of the product whose shape this is. */
  OptionalInt productOf(int representation) {
    return group(representation).stream()
        .filter(definitions::containsKey)
        .mapToInt(definitions::get)
        .findFirst();
  }

  String productName(int representation) throws FormatException {
    for (int formation :
        productOf(representation).stream()
            .flatMap(definition -> Arrays.stream(file.references(definition)))
            .toArray()) {
      OptionalInt product = referred(formation, "PRODUCT");
      if (product.isPresent()) {
        Value values = file.instance(product.getAsInt()).part("PRODUCT");
        return values.get(values.get(1).text().isBlank() ? 0 : 1).text();
      }
    }
    return "";
  }
}
