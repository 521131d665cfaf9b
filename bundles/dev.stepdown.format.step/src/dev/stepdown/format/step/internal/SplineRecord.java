package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The attributes of a spline's instance, wherever a simple or a complex instance keeps them.
 *
 * @param directions 1 for a curve, 2 for a surface
 * @param form the type that says how the knots are given
 */
record SplineRecord(Instance instance, int directions, String form) {
  /** Returns the types that say how the knots of a curve or surface are given. */
  private static List<String> forms(String kind) {
    return List.of(
        "B_SPLINE_" + kind + "_WITH_KNOTS",
        "BEZIER_" + kind,
        "UNIFORM_" + kind,
        "QUASI_UNIFORM_" + kind);
  }

  private static String kind(int directions) {
    return directions == 1 ? "CURVE" : "SURFACE";
  }

  static boolean isSpline(Set<String> types) {
    return Stream.of("CURVE", "SURFACE")
        .anyMatch(
            kind ->
                types.contains("B_SPLINE_" + kind)
                    || types.contains("RATIONAL_B_SPLINE_" + kind)
                    || forms(kind).stream().anyMatch(types::contains));
  }

  static SplineRecord of(Instance instance) throws FormatException {
    for (int directions = 1; directions <= 2; directions++) {
      for (String form : forms(kind(directions))) {
        if (instance.has(form)) {
          return new SplineRecord(instance, directions, form);
        }
      }
    }
    throw instance.error("the spline does not say what its knots are");
  }

  String kind() {
    return kind(directions);
  }

  String commonType() {
    return "B_SPLINE_" + kind();
  }

  String rationalType() {
    return "RATIONAL_" + commonType();
  }

  boolean hasKnots() {
    return form.endsWith("_WITH_KNOTS");
  }

  Value name() throws FormatException {
    return instance.part("REPRESENTATION_ITEM").get(0);
  }

  Value degree(int axis) throws FormatException {
    return instance.attribute(commonType(), axis);
  }

  Value poles() throws FormatException {
    return instance.attribute(commonType(), directions);
  }

  /** Returns the statement of what shape this is, such as a circular arc. */
  Value shapeForm() throws FormatException {
    return instance.attribute(commonType(), directions + 1);
  }

  /** Returns the closed flag of each direction, and then the self-intersection flag. */
  List<Value> flags() throws FormatException {
    List<Value> flags = new ArrayList<>();
    for (int i = 0; i <= directions; i++) {
      flags.add(instance.attribute(commonType(), directions + 2 + i));
    }
    return flags;
  }

  Value multiplicities(int axis) throws FormatException {
    return knotAttribute(axis);
  }

  Value knots(int axis) throws FormatException {
    return knotAttribute(directions + axis);
  }

  /** Returns the statement of how the knots are spaced. */
  String knotType() throws FormatException {
    return hasKnots() ? instance.part(form).get(-1).word() : ".UNSPECIFIED.";
  }

  private Value knotAttribute(int index) throws FormatException {
    // A simple instance has the name, the degrees, the poles, the form and the flags before these.
    return instance.part(form).get(index + (instance.isSimple() ? 2 * directions + 4 : 0));
  }

  List<String> supertypes() {
    return List.of("BOUNDED_" + kind(), kind(), "GEOMETRIC_REPRESENTATION_ITEM");
  }

  /**
   * Returns the text of the parts of a complex instance that have nothing to do with the spline.
   */
  SortedMap<String, String> otherParts() {
    SortedMap<String, String> others = new TreeMap<>();
    instance
        .parts()
        .forEach(
            (type, parameters) -> {
              if (!supertypes().contains(type)
                  && !List.of(commonType(), form, rationalType(), "REPRESENTATION_ITEM")
                      .contains(type)) {
                others.put(type, parameters.raw());
              }
            });
    return others;
  }
}
