package dev.stepdown.brep;

import dev.stepdown.geometry.Affine;
import java.util.List;
import java.util.stream.Stream;

/**
 * A solid, a sheet of faces, or a wire. Its geometry keeps the file's own unit and coordinates.
 *
 * @param shells of a solid, the outer one and then its voids; all face away from the material
 * @param wire the edges that bound no face
 * @param toPart takes its coordinates to those of its part, in millimetres
 */
public record Body(
    Source source,
    Kind kind,
    List<Shell> shells,
    List<Edge> wire,
    Affine toPart,
    Appearance appearance) {
  /** What the file says that a body is. */
  public enum Kind {
    SOLID,
    SHEET,
    WIRE
  }

  public Body {
    shells = List.copyOf(shells);
    wire = List.copyOf(wire);
  }

  public Stream<Face> faces() {
    return shells.stream().flatMap(shell -> shell.faces().stream());
  }
}
