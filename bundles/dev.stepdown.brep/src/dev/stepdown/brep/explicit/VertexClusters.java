package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Vertex;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The vertices that sewing has made one. None ends up further than a distance from where it was in
 * the input.
 */
public final class VertexClusters {
  private final double distance;
  private final Map<Vertex, Cluster> clusters = new HashMap<>();
  private double moved;

  /** Vertices of the input, and the one that stands for them. */
  private record Cluster(Vertex centre, List<Vertex> members) {}

  public VertexClusters(double distance) {
    this.distance = distance;
  }

  private Cluster clusterOf(Vertex vertex) {
    return clusters.getOrDefault(vertex, new Cluster(vertex, List.of(vertex)));
  }

  Vertex centreOf(Vertex vertex) {
    return clusterOf(vertex).centre;
  }

  boolean areOne(Vertex one, Vertex other) {
    return centreOf(one).equals(centreOf(other));
  }

  /** Merges each of some pairs, or none if any vertex would move further than the distance. */
  public boolean merge(List<List<Vertex>> pairs) {
    Map<Vertex, Cluster> changed = new HashMap<>();
    double most = 0;
    for (List<Vertex> pair : pairs) {
      List<Vertex> members =
          pair.stream()
              .flatMap(vertex -> changed.getOrDefault(vertex, clusterOf(vertex)).members.stream())
              .distinct()
              .toList();
      Vertex centre =
          Collections.min(members, Comparator.comparingDouble(each -> radiusOf(each, members)));
      most = Math.max(most, radiusOf(centre, members));
      Cluster both = new Cluster(centre, members);
      members.forEach(member -> changed.put(member, both));
    }
    boolean near = most <= distance;
    if (near) {
      clusters.putAll(changed);
      moved = Math.max(moved, most);
    }
    return near;
  }

  private static double radiusOf(Vertex centre, List<Vertex> members) {
    return members.stream()
        .mapToDouble(each -> each.point().distanceTo(centre.point()))
        .max()
        .orElseThrow();
  }

  /** Returns how far any vertex has moved. */
  double moved() {
    return moved;
  }

  /**
   * Returns an edge between the vertices that stand for its own, which is itself if those have
   * stayed.
   */
  public Edge onCentres(Edge edge, Fidelity fidelity) {
    Edge other = Edge.of(edge.source(), centreOf(edge.start()), centreOf(edge.end()), edge.curve());
    fidelity.gap(
        Math.max(
            other.start().point().distanceTo(edge.curve().start()),
            other.end().point().distanceTo(edge.curve().end())));
    return other.start().equals(edge.start()) && other.end().equals(edge.end()) ? edge : other;
  }
}
