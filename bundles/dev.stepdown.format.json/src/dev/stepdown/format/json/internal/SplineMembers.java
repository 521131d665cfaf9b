package dev.stepdown.format.json.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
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
  private SplineMembers() {}

  static Spline read(Node node) throws FormatException {
    Node net = node.get("control_points");
    List<Node> points = net.get("points").items();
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
    } catch (IllegalArgumentException e) {
      throw node.error(e.getMessage());
    }
  }

  static boolean storesWeights(Node node) throws FormatException {
    return node.text("rational").equals("true")
        || node.get("control_points").optional("weights").isPresent();
  }

  /**
   * Notes the members that a rewrite sets but the reader does not need, where they differ from what
   * it would set.
   */
  static StoredForm formOf(Node node, Spline spline) {
    List<String> claims = new ArrayList<>();
    write(spline)
        .forEach(
            (name, json) -> {
              if (name.matches("rational|size_.")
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

  private static KnotVector knots(Node node, String axis) throws FormatException {
    return KnotVector.of(
        node.get("degree" + axis).integer(KnotVector.MAX_DEGREE, "the degree"),
        node.get("knotvector" + axis).numbers());
  }

  /** Returns the JSON of each member that depends on the spline. */
  static Map<String, String> write(Spline spline) {
    Map<String, String> members = new LinkedHashMap<>();
    members.put("rational", Boolean.toString(spline.isRational()));
    for (int i = 0; i < spline.knotVectors().size(); i++) {
      KnotVector knots = spline.knotVectors().get(i);
      String axis = spline instanceof SplineCurve ? "" : "_" + "uv".charAt(i);
      members.put("degree" + axis, Integer.toString(knots.degree()));
      members.put("knotvector" + axis, Arrays.toString(knots.toArray()));
      if (!axis.isEmpty()) {
        members.put("size" + axis, Integer.toString(knots.poleCount()));
      }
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
