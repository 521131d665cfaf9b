package dev.stepdown.format.json.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.model.reading.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The members in which NURBS-Python keeps a spline. Points are not multiplied by their weights, and
 * v varies fastest.
 */
final class SplineMembers {
  /** Where the value of a member stands in the file. */
  record Member(String name, int line, int start, int end) {}

  private SplineMembers() {}

  static Spline read(JsonValue node) throws FormatException {
    JsonValue net = node.get("control_points");
    List<JsonValue> points = net.get("points").items();
    int dimension = points.isEmpty() ? 0 : points.get(0).size();
    if (dimension < 2
        || dimension > 3
        || points.stream().anyMatch(point -> point.size() != dimension)) {
      throw net.error("its points must all have two coordinates, or all three");
    }
    double[] poles = new double[dimension * points.size()];
    for (int i = 0; i < points.size(); i++) {
      System.arraycopy(points.get(i).numbers(), 0, poles, dimension * i, dimension);
    }
    double[] weights =
        net.optional("weights").isPresent()
            ? net.get("weights").numbers()
            : DoubleStream.generate(() -> 1).limit(points.size()).toArray();
    try {
      return node.optional("degree_u").isPresent()
          ? SplineSurface.of(knots(node, "_u"), knots(node, "_v"), dimension, poles)
              .withWeights(weights)
          : SplineCurve.of(knots(node, ""), dimension, poles).withWeights(weights);
    } catch (GeometryException e) {
      throw node.error(e.getMessage());
    }
  }

  static boolean storesWeights(JsonValue node) throws FormatException {
    return node.text("rational").equals("true")
        || node.get("control_points").optional("weights").isPresent();
  }

  /**
   * Notes the members that a rewrite sets but the reader does not need, where they differ from what
   * it would set.
   */
  static StoredForm formOf(JsonValue node, Spline spline) {
    List<String> claims = new ArrayList<>();
    counts(spline)
        .forEach(
            (name, json) -> {
              if (!name.startsWith("degree")
                  && node.optional(name).isPresent()
                  && !node.text(name).equals(json)) {
                claims.add(
                    "has \""
                        + name
                        + "\": "
                        + node.text(name)
                        + ", which its poles do not bear out");
              }
            });
    node.optional("control_points")
        .ifPresent(
            net ->
                net.members().keySet().stream()
                    .filter(
                        name ->
                            !name.equals("points")
                                && !(name.equals("weights") && spline.isRational()))
                    .forEach(name -> claims.add("has \"" + name + "\" among its control points")));
    return StoredForm.claiming(claims);
  }

  private static KnotVector knots(JsonValue node, String axis) throws FormatException {
    return KnotVector.of(
        node.get("degree" + axis).integer(KnotVector.MAX_DEGREE, "the degree"),
        node.get("knotvector" + axis).numbers());
  }

  private static String suffix(Spline spline, int axis) {
    return spline instanceof SplineCurve ? "" : "_" + "uv".charAt(axis);
  }

  /** Returns the JSON of the members that are single values. */
  private static Map<String, String> counts(Spline spline) {
    Map<String, String> members = new HashMap<>();
    members.put("rational", Boolean.toString(spline.isRational()));
    for (int i = 0; i < spline.knotVectors().size(); i++) {
      KnotVector knots = spline.knotVectors().get(i);
      members.put("degree" + suffix(spline, i), Integer.toString(knots.degree()));
      if (spline instanceof SplineSurface) {
        members.put("size" + suffix(spline, i), Integer.toString(knots.poleCount()));
      }
    }
    return members;
  }

  /** Returns where the members stand that depend on the spline, in the order of the file. */
  static List<Member> locate(JsonValue node, Spline spline) {
    List<String> names = new ArrayList<>(counts(spline).keySet());
    names.add("control_points");
    for (int i = 0; i < spline.knotVectors().size(); i++) {
      names.add("knotvector" + suffix(spline, i));
    }
    return names.stream()
        .flatMap(
            name ->
                node.optional(name).stream()
                    .map(
                        value ->
                            new Member(name.intern(), value.line(), value.start(), value.end())))
        .sorted(Comparator.comparingInt(Member::start))
        .toList();
  }

  /** Returns the JSON of each member that depends on the spline. */
  static Map<String, String> write(Spline spline) {
    Map<String, String> members = counts(spline);
    for (int i = 0; i < spline.knotVectors().size(); i++) {
      members.put(
          "knotvector" + suffix(spline, i), Arrays.toString(spline.knotVectors().get(i).toArray()));
    }
    members.put(
        "control_points",
        IntStream.range(0, spline.poleCount())
                .mapToObj(i -> Arrays.toString(spline.pole(i)))
                .collect(Collectors.joining(", ", "{\"points\": [", "]"))
            + (spline.isRational() ? ", \"weights\": " + Arrays.toString(spline.weights()) : "")
            + "}");
    return members;
  }
}
