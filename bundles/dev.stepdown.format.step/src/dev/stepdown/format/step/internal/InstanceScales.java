package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.InstanceGraph;
import dev.stepdown.format.step.internal.part21.EntityTypes;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Token;
import dev.stepdown.format.step.internal.part21.Value;
import java.util.List;
import java.util.Map;

/**
 * The largest scale at which each representation or original appears, through mapped items,
 * relationships and replicas.
 */
final class InstanceScales {
  private static final String OPERATOR = "CARTESIAN_TRANSFORMATION_OPERATOR";

  private static final String SYMBOL_TARGET = "SYMBOL_TARGET";

  private final Part21File file;
  private final InstanceGraph<Integer> graph = new InstanceGraph<>();

  InstanceScales(Part21File file) {
    this.file = file;
  }

  /**
   * Returns the scale of a transformation operator, which is its only number, or the larger of a
   * symbol's two. Anything else has scale 1.
   */
  static double ofOperator(Instance instance) throws FormatException {
    if (instance.has(SYMBOL_TARGET)) {
      Value target = instance.part(SYMBOL_TARGET);
      return Math.max(Math.abs(target.get(-2).number()), Math.abs(target.get(-1).number()));
    }
    for (Map.Entry<String, Value> part : instance.parts().entrySet()) {
      for (Value value : part.getValue().list()) {
        if (part.getKey().startsWith(OPERATOR) && value.kind() == Token.NUMBER) {
          return Math.abs(value.number());
        }
      }
    }
    return 1;
  }

  /** Notes a replica, which stands for its original in the graph. */
  void addReplica(int replica, int parent, double unitRatio) throws FormatException {
    Value copy =
        file.instance(replica)
            .part(EntityTypes.tagged(file.types(replica), EntityTypes.REPLICA).orElseThrow());
    graph.add(
        replica, parent, unitRatio * ofOperator(copy.get(-1).instance()), file.place(replica));
  }

  /** Notes a mapped item of a representation. */
  void addMapped(int item, int parent) throws FormatException {
    Value mapping = file.instance(item).part("MAPPED_ITEM");
    Value map = mapping.get(-2).instance().part("REPRESENTATION_MAP");
    graph.add(map.get(1).record(), parent, ratio(map.get(0), mapping.get(-1)), file.place(item));
  }

  /** Adds the relationships between representations, and works out all scales. */
  void resolve(List<Scope> scopes) throws FormatException {
    if (file.recordsWhere(
                types ->
                    types.stream()
                        .anyMatch(type -> type.startsWith(OPERATOR) || type.equals(SYMBOL_TARGET)))
            .length
        == 0) {
      return;
    }
    Assembly assembly = new Assembly(file, scopes);
    for (int record : file.recordsWhere(Assembly::isRelationship)) {
      addRelationship(file.instance(record), assembly);
    }
    graph.resolve();
  }

  double of(int representation) {
    return graph.scaleOf(representation);
  }

  private void addRelationship(Instance instance, Assembly assembly) throws FormatException {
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
    if (assembly.namesParentFirst(instance)) {
      graph.add(second, first, 1 / scale, file.place(instance.record()));
    } else {
      graph.add(first, second, scale, file.place(instance.record()));
    }
  }

  private static double ratio(Value from, Value to) throws FormatException {
    double ratio = ofOperator(to.instance()) / ofOperator(from.instance());
    if (!Double.isFinite(ratio)) {
      throw from.instance().error("the scale is zero");
    }
    return ratio;
  }
}
