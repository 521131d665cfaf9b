package dev.stepdown.brep;

import java.util.List;
import java.util.stream.Stream;

/**
 * The bodies and points of a representation, and an account of all else in it.
 *
 * @param strays the edges, cut curves and points on curves that are in no body
 * @param lostFaces why some faces are missing from their shells
 * @param lostBodies why some bodies are missing altogether
 */
public record Contents(
    List<Body> bodies,
    List<LonePoint> points,
    List<Group> groups,
    List<Edge> strays,
    List<Omission> omissions,
    List<Finding> lostFaces,
    List<Finding> lostBodies) {
  public Contents {
    bodies = List.copyOf(bodies);
    points = List.copyOf(points);
    groups = List.copyOf(groups);
    strays = List.copyOf(strays);
    omissions = List.copyOf(omissions);
    lostFaces = List.copyOf(lostFaces);
    lostBodies = List.copyOf(lostBodies);
  }

  /** Returns what an output loses that takes only bodies. */
  public List<Omission> omissionsWithPoints() {
    return Stream.concat(omissions.stream(), points.stream().map(LonePoint::omitted)).toList();
  }

  public Stream<Finding> flaws() {
    return Stream.concat(lostBodies.stream(), lostFaces.stream());
  }
}
