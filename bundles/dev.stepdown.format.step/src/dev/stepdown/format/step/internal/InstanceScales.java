package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.InstanceGraph;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Token;
import dev.stepdown.format.step.internal.part21.Value;
import java.util.Map;

/**
 * The largest scale at which each representation appears, through mapped items and relationships.
 */
final class InstanceScales {
  private static final String OPERATOR = "CARTESIAN_TRANSFORMATION_OPERATOR";

  private final Part21File file;
  private final InstanceGraph<Integer> graph = new InstanceGraph<>();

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
    graph.add(map.get(1).record(), parent, ratio(map.get(0), mapping.get(-1)), file.place(item));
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
    graph.resolve();
  }

  double of(int representation) {
    return graph.scaleOf(representation);
  }

  private void addRelationship(Instance instance) throws FormatException {
    Value pair = instance.part("REPRESENTATION_RELATIONSHIP");
    int first = pair.get(2).record();
    int second = pair.get(3).record();
    String withTransformation = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";
    if (!instance.has(withTransformation)) {
      // Two descriptions of one shape, in either order.
      graph.add(first, second, 1, file.place(instance.record()));
      graph.add(second, first, 1, file.place(instance.record()));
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
    graph.add(first, second, scale, file.place(instance.record()));
  }

  private static double ratio(Value from, Value to) throws FormatException {
    double ratio = ofOperator(to.instance()) / ofOperator(from.instance());
    if (!Double.isFinite(ratio)) {
      throw from.instance().error("the scale is zero");
    }
    return ratio;
  }
}
