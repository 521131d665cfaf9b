package dev.stepdown.brep;

import java.util.List;

/** Faces that hang together. */
public record Shell(Source source, List<Face> faces) {
  public Shell {
    faces = List.copyOf(faces);
  }

  public Shell reversed() {
    return new Shell(source, faces.stream().map(Face::reversed).toList());
  }
}
