package dev.stepdown.render.model;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.analysis.FreeEdges;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A finding where it is drawn.
 *
 * @param points three numbers each in the world: its place, and then any of a line to draw
 */
public record Mark(Finding finding, double[] points) {
  private static final int MOST_FREE_EDGES = 1000;

  /** Returns the marks of those of some findings that a model draws. */
  public static List<Mark> of(List<Finding> findings, DisplayModel model) {
    return findings.stream()
        .flatMap(each -> model.locate(each).map(point -> new Mark(each, point)).stream())
        .toList();
  }

  /**
   * Finds the edges that no other edge meets, the longest first. This takes about as long as
   * triangulating.
   */
  public static List<Mark> ofFreeEdges(DisplayModel model) {
    return model.bodies().entrySet().stream()
        .flatMap(
            part ->
                model.firstOf(part.getKey()).stream()
                    .flatMap(
                        branch -> ofFreeEdges(part.getKey(), part.getValue(), branch).stream()))
        .sorted(Comparator.comparingDouble(mark -> -mark.finding.value()))
        .limit(MOST_FREE_EDGES)
        .toList();
  }

  private static List<Mark> ofFreeEdges(Part part, List<Body> bodies, Branch branch) {
    Map<Edge, Body> owners = new HashMap<>();
    bodies.forEach(body -> body.edges().forEach(edge -> owners.put(edge, body)));
    List<Mark> marks = new ArrayList<>();
    try {
      for (Edge edge : FreeEdges.of(bodies).edges().stream().filter(owners::containsKey).toList()) {
        Polyline line = new Polyline(BodyShapes.pointsOf(edge)).under(owners.get(edge).toPart());
        double length =
            line.segments().stream()
                .mapToDouble(each -> Vectors.distance(each.tip(0), each.tip(1)))
                .sum();
        double[] middle = line.point(line.count() / 2);
        Finding free =
            Finding.of(
                Criterion.FREE_EDGE,
                length,
                length,
                Double.NaN,
                owners.get(edge).kind() == Body.Kind.SOLID);
        double[] points =
            DoubleStream.concat(Arrays.stream(middle), Arrays.stream(line.points())).toArray();
        marks.add(
            new Mark(
                free.at(Optional.of(part), "edge " + edge.source().id(), Vector3.of(middle)),
                branch.toWorld().applyToAll(3, points)));
      }
    } catch (GeometryException namedAmongTheWarnings) {
      marks.clear();
    }
    return marks;
  }
}
