package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The attributes of a geometric instance after its name, in the order of a simple instance. */
record Attributes(Instance instance, String type) {

  private static final List<String> SUPERTYPES_WITH_ATTRIBUTES =
      List.of(
          "CONIC",
          "ELEMENTARY_SURFACE",
          "SWEPT_SURFACE",
          "TOROIDAL_SURFACE",
          "SURFACE_CURVE",
          "PCURVE",
          "EDGE",
          "FACE",
          "FACE_SURFACE");

  /** Returns the attributes under the first of some types that an instance has. */
  static Optional<Attributes> of(Instance instance, String... types) {
    return Arrays.stream(types)
        .filter(instance::has)
        .findFirst()
        .map(type -> new Attributes(instance, type));
  }

  Value get(int index) throws FormatException {
    int rest = index;
    for (String supertype : SUPERTYPES_WITH_ATTRIBUTES) {
      if (!instance.isSimple() && instance.has(supertype) && !supertype.equals(type)) {
        List<Value> inherited = instance.part(supertype).list();
        if (rest < inherited.size()) {
          return inherited.get(rest);
        }
        rest -= inherited.size();
      }
    }
    return instance.attribute(type, rest);
  }

  double number(int index) throws FormatException {
    return get(index).number();
  }

  boolean isTrue(int index) throws FormatException {
    return get(index).word().equals(".T.");
  }
}
