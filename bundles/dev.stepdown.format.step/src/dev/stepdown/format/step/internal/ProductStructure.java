package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.IntList;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** How the representations of a file make up products. */
final class ProductStructure {
  static final String RELATIONSHIP = "REPRESENTATION_RELATIONSHIP";
  static final String TRANSFORMED = RELATIONSHIP + "_WITH_TRANSFORMATION";

  private final Part21File file;
  private final Contexts contexts;

  /** Representations that describe one shape share a set. */
  private final Map<Integer, SortedSet<Integer>> groups = new HashMap<>();

  private final Map<Integer, Integer> definitions = new HashMap<>();
  private final Map<Integer, Integer> usages = new HashMap<>();

  /** For a usage, and for what stands for its shape, the relationship that places it. */
  private final Map<Integer, Integer> placements = new HashMap<>();

  private final Map<Integer, Integer> aspects = new HashMap<>();
  private final IntList relationships = new IntList();

  ProductStructure(Part21File file, Contexts contexts) {
    this.file = file;
    this.contexts = contexts;
    for (int link : file.recordsWhere(types -> types.contains("SHAPE_DEFINITION_REPRESENTATION"))) {
      int[] ends = file.references(link);
      if (ends.length == 2) {
        referred(ends[0], "PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")
            .ifPresent(definition -> definitions.put(ends[1], definition));
      }
    }
    for (int record : file.recordsWhere(Kinds::isRelationship)) {
      int[] ends = file.references(record);
      if (!file.is(record, TRANSFORMED)
          && ends.length == 2
          && Arrays.stream(ends).allMatch(this::isShape)) {
        join(ends[0], ends[1]);
      } else {
        relationships.add(record);
      }
    }
    for (int link :
        file.recordsWhere(types -> types.contains("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"))) {
      int[] ends = file.references(link);
      if (ends.length == 2) {
        referred(ends[1], "NEXT_ASSEMBLY_USAGE_OCCURRENCE")
            .ifPresent(
                usage -> {
                  usages.put(ends[0], usage);
                  placements.put(usage, ends[0]);
                });
        placements.put(link, ends[0]);
      }
    }
    for (int link : file.recordsWhere(types -> types.contains("SHAPE_DEFINITION_REPRESENTATION"))) {
      int[] ends = file.references(link);
      if (ends.length == 2) {
        referred(ends[0], "NEXT_ASSEMBLY_USAGE_OCCURRENCE")
            .ifPresent(usage -> placeShapeOf(usage, ends[1]));
        referred(ends[0], "SHAPE_ASPECT").ifPresent(aspect -> aspects.put(aspect, ends[1]));
      }
    }
  }

  /** The shape of a usage maps its part itself, or only stands for the instance. */
  private void placeShapeOf(int usage, int shape) {
    Arrays.stream(file.references(shape))
        .filter(item -> Kinds.isMappedItem(file.types(item)))
        .findFirst()
        .ifPresent(
            item -> {
              usages.put(item, usage);
              placements.putIfAbsent(usage, item);
            });
    Optional.ofNullable(placements.get(usage))
        .filter(link -> !definitions.containsKey(shape))
        .ifPresent(link -> placements.put(shape, link));
  }

  /**
   * Returns the record that places the instance for which a record stands, if it stands for one.
   */
  OptionalInt placementOf(int record) {
    return placements.containsKey(record)
        ? OptionalInt.of(placements.get(record))
        : file.is(record, TRANSFORMED) || Kinds.isMappedItem(file.types(record))
            ? OptionalInt.of(record)
            : OptionalInt.empty();
  }

  /** Returns the use of a product that a relationship or a mapped item places. */
  OptionalInt usageOf(int placement) {
    return usages.containsKey(placement)
        ? OptionalInt.of(usages.get(placement))
        : OptionalInt.empty();
  }

  /** Returns the items of all representations of a shape, apart from frames. */
  List<Integer> shapeItems(int representation) {
    return group(representation).stream()
        .filter(this::isShape)
        .flatMap(member -> Arrays.stream(file.references(member)).boxed())
        .filter(
            item -> !contexts.isBorder(item) && ItemKind.of(file.types(item)) != ItemKind.NO_SHAPE)
        .toList();
  }

  /** Returns the relationships that do more than join two descriptions of one shape. */
  int[] relationships() {
    return relationships.toArray();
  }

  boolean isShape(int record) {
    return contexts.inSpace().contains(record) && Kinds.isShapeRepresentation(file.types(record));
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

  /** Returns a representation of each product, by its definition. */
  Map<Integer, Integer> shapes() {
    Map<Integer, Integer> shapes = new HashMap<>();
    new TreeMap<>(definitions)
        .forEach(
            (shape, definition) -> {
              if (isShape(shape)) {
                shapes.putIfAbsent(definition, shape);
              }
            });
    return shapes;
  }

  /** Returns the definition of the product whose shape this is. */
  OptionalInt productOf(int representation) {
    return group(representation).stream()
        .filter(definitions::containsKey)
        .mapToInt(definitions::get)
        .findFirst();
  }

  /** Returns the first item of the shape of an aspect, such as one solid of a part. */
  Optional<Integer> itemOfAspect(int aspect) {
    return Optional.ofNullable(aspects.get(aspect))
        .flatMap(shape -> shapeItems(shape).stream().findFirst());
  }
}
