package dev.stepdown.brep;

import java.util.List;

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
    return Coedge.byEdge(faces.stream().flatMap(Face::coedges)).values().stream()
        .allMatch(uses -> uses.size() == 2 && uses.get(0).forwards() != uses.get(1).forwards());
  }
}
