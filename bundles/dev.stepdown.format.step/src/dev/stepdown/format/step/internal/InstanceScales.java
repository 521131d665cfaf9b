package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Token;
import dev.stepdown.format.step.internal.part21.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The largest scale at which each representation appears, through mapped items and relationships.
 */
final class InstanceScales {
  private static final String OPERATOR = "CARTESIAN_TRANSFORMATION_OPERATOR";

  private final Part21File file;
  private final List<Link> links = new ArrayList<>();
  private final Map<Integer, Double> scales = new HashMap<>();

  /** The child appears in the parent at a scale, as the instance {@code source} says. */
  private record Link(int child, int parent, double scale, int source) {}

  InstanceScales(Part21File file) {
    this.file = file;
  }

  /** Returns the scale of a transformation operator: its only number. Anything else has scale 1. */
  static double ofOperator(Instance instance) throws FormatException {
    for (Map.Entry<String, Value> part : instance.parts().entrySet()) {
      for (Value value : part.getValue().list()) {
        if (part.getKey().startsWith(OPERATOR) && value.kind() == Token.NUMBER) {
          return Math.abs(value.number());
        }
      }
    }
    return 1;
  }

  /** Notes a mapped item of a representation. */
  void addMapped(int item, int parent) throws FormatException {
    Value mapping = file.instance(item).part("MAPPED_ITEM");
    Value map = mapping.get(-2).instance().part("REPRESENTATION_MAP");
    links.add(new Link(map.get(1).record(), parent, ratio(map.get(0), mapping.get(-1)), item));
  }

  /** Adds the relationships between representations, and works out all scales. */
  void resolve() throws FormatException {
    boolean anyOperator =
        file.recordsWhere(types -> types.stream().anyMatch(type -> type.startsWith(OPERATOR)))
                .length
            > 0;
    if (!anyOperator) {
      return;
    }
    for (int record :
        file.recordsWhere(
            types ->
                types.stream().anyMatch(type -> type.contains("REPRESENTATION_RELATIONSHIP")))) {
      addRelationship(file.instance(record));
    }
    // Longest paths by relaxation; one that still grows after every link has had its turn is a
    // cycle.
    Optional<Link> grown = relax();
    for (int round = 0; grown.isPresent(); round++, grown = relax()) {
      if (round > links.size()) {
        throw file.error(grown.get().source, "an assembly holds an enlarged copy of itself");
      }
    }
  }

  double of(int representation) {
    return scales.getOrDefault(representation, 1.0);
  }

  private void addRelationship(Instance instance) throws FormatException {
    Value pair = instance.part("REPRESENTATION_RELATIONSHIP");
    int first = pair.get(2).record();
    int second = pair.get(3).record();
    String withTransformation = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";
    if (!instance.has(withTransformation)) {
      // Two descriptions of one shape, in either order.
      links.add(new Link(first, second, 1, instance.record()));
      links.add(new Link(second, first, 1, instance.record()));
      return;
    }
    Value reference = instance.part(withTransformation).get(-1);
    double scale = 1;
    if (reference.kind() == Token.REFERENCE) {
      Instance transformation = reference.instance();
      String byItems = "ITEM_DEFINED_TRANSFORMATION";
      scale =
          transformation.has(byItems)
              ? ratio(transformation.part(byItems).get(-2), transformation.part(byItems).get(-1))
              : ofOperator(transformation);
    }
    links.add(new Link(first, second, scale, instance.record()));
  }

  private static double ratio(Value from, Value to) throws FormatException {
    double ratio = ofOperator(to.instance()) / ofOperator(from.instance());
    if (!Double.isFinite(ratio)) {
      throw from.instance().error("the scale is zero");
    }
    return ratio;
  }

  private Optional<Link> relax() throws FormatException {
    Optional<Link> grown = Optional.empty();
    for (Link link : links) {
      double scale = link.scale * of(link.parent);
      if (Double.isInfinite(scale)) {
        throw file.error(link.source, "the scale of this instance is beyond all bounds");
      }
      if (scale > of(link.child)) {
        scales.put(link.child, scale);
        grown = Optional.of(link);
      }
    }
    return grown;
  }
}
