package dev.stepdown.brep;

import dev.stepdown.geometry.Affine;
import java.util.List;

/**
 * A part where it stands in an assembly.
 *
 * @param placement takes the part's millimetres to those of the assembly
 * @param scale the most by which that lengthens anything; exactly 1 if the file says that it is
 *     rigid
 * @param restyles the styles of things in it that hold nowhere else
 */
public record Occurrence(
    Source source,
    Part part,
    Affine placement,
    double scale,
    Appearance appearance,
    List<Restyle> restyles) {
  public Occurrence {
    restyles = List.copyOf(restyles);
  }

  /** Returns it with another part in its place. */
  public Occurrence of(Part other) {
    return new Occurrence(source, other, placement, scale, appearance, restyles);
  }
}
