package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.Annotations;
import dev.stepdown.format.step.internal.part21.EntityTypes;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells from its types alone what an instance is. */
final class Kinds {
  private static final Set<String> PARAMETER_CURVES = Set.of("PCURVE", "BOUNDED_PCURVE");
  private static final Set<String> BUILT_CURVES =
      Set.of("OFFSET_CURVE_2D", "OFFSET_CURVE_3D", "CURVE_REPLICA");
  private static final Set<String> BUILT_SURFACES =
      Set.of(
          "OFFSET_SURFACE",
          "SURFACE_REPLICA",
          "SURFACE_OF_LINEAR_EXTRUSION",
          "SURFACE_OF_REVOLUTION");
  private static final Set<String> OUTLINED =
      Set.of(
          "SURFACE_CURVE",
          "SEAM_CURVE",
          "INTERSECTION_CURVE",
          "BOUNDED_SURFACE_CURVE",
          "CURVE_BOUNDED_SURFACE");
  private static final Set<String> CUTTERS =
      Set.of("EDGE_CURVE", "TRIMMED_CURVE", "POINT_ON_CURVE");

  /** The types of dimensions, of tolerances, of datums, and of what draws any annotation. */
  private static final List<Pattern> ANNOTATIONS =
      Stream.of(
              "DIMENSIONAL_(SIZE|LOCATION).*|ANGULAR_(SIZE|LOCATION)",
              ".*(?<!PLUS_MINUS)_TOLERANCE",
              "DATUM",
              ".*ANNOTATION_.*OCCURRENCE")
          .map(Pattern::compile)
          .toList();

  private Kinds() {}

  static boolean isParameterCurve(Set<String> types) {
    return !Collections.disjoint(PARAMETER_CURVES, types);
  }

  static boolean isBuiltCurve(Set<String> types) {
    return !Collections.disjoint(BUILT_CURVES, types);
  }

  /** Tells whether it is a curve or surface that can move further than the splines in it. */
  static boolean isBuilt(Set<String> types) {
    return isParameterCurve(types)
        || isBuiltCurve(types)
        || !Collections.disjoint(BUILT_SURFACES, types);
  }

  /** Tells whether it is the first that it names, and the rest are curves that lie on that. */
  static boolean isOutlined(Set<String> types) {
    return !Collections.disjoint(OUTLINED, types);
  }

  /** Tells whether it picks out places on a curve. */
  static boolean isCutter(Set<String> types) {
    return !Collections.disjoint(CUTTERS, types);
  }

  static boolean isReplica(Set<String> types) {
    return EntityTypes.tagged(types, EntityTypes.REPLICA).isPresent();
  }

  static boolean isMappedItem(Set<String> types) {
    return EntityTypes.tagged(types, EntityTypes.INSTANCE).isPresent();
  }

  static boolean isRelationship(Set<String> types) {
    return types.stream().anyMatch(type -> type.contains("REPRESENTATION_RELATIONSHIP"));
  }

  static boolean isContext(Set<String> types) {
    return types.stream()
        .anyMatch(
            type -> type.endsWith("REPRESENTATION_CONTEXT") || type.endsWith("_ASSIGNED_CONTEXT"));
  }

  static boolean isShapeRepresentation(Set<String> types) {
    return types.stream()
        .anyMatch(
            type ->
                type.endsWith("SHAPE_REPRESENTATION")
                    || type.equals("CONSTRUCTIVE_GEOMETRY_REPRESENTATION"));
  }

  static boolean isStyle(Set<String> types) {
    return types.stream()
        .anyMatch(
            type ->
                type.endsWith("STYLED_ITEM")
                    || type.endsWith("_OCCURRENCE")
                    || type.equals("ANNOTATION_PLANE"));
  }

  static boolean isAnnotation(Set<String> types) {
    return ANNOTATIONS.stream().anyMatch(kind -> types.stream().anyMatch(kind.asMatchPredicate()));
  }

  static Annotations annotationsIn(Part21File file) {
    int[] counts =
        ANNOTATIONS.stream()
            .mapToInt(
                kind ->
                    file.recordsWhere(types -> types.stream().anyMatch(kind.asMatchPredicate()))
                        .length)
            .toArray();
    return new Annotations(counts[0], counts[1], counts[2], counts[3]);
  }
}
