package dev.stepdown.brep;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Faces that hang together. */
public record Shell(Source source, List<Face> faces, Orientation orientation) {
  /**
   * How far a file can be trusted on which way things run. Settling the rest takes geometry, and so
   * time.
   */
  public enum Orientation {
    /** The loops and the senses of the faces agree. */
    STATED,
    /** The first loop of each face is the outer one, and any loop may run either way. */
    LOOPS_UNKNOWN,
    /** The loops agree with each other, and the senses of the faces mean nothing. */
    SENSES_UNKNOWN
  }

  public Shell {
    faces = List.copyOf(faces);
  }

  public Shell(Source source, List<Face> faces) {
    this(source, faces, Orientation.STATED);
  }

  public Shell with(List<Face> newFaces) {
    return new Shell(source, newFaces, orientation);
  }

  public Shell reversed() {
    return with(faces.stream().map(Face::reversed).toList());
  }

  /** Tells whether it runs along each of its edges once in either direction. */
  public boolean isClosed() {
    Map<Edge, List<Boolean>> uses =
        faces.stream()
            .flatMap(Face::coedges)
            .collect(
                Collectors.groupingBy(
                    Coedge::edge, Collectors.mapping(Coedge::forwards, Collectors.toList())));
    return uses.values().stream()
        .allMatch(ways -> ways.size() == 2 && !ways.get(0).equals(ways.get(1)));
  }
}
