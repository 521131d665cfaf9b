package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;

/**
 * A stretch along which two edges run together, though the file does not share them.
 *
 * @param gap the largest distance that was found between them there, in millimetres
 */
public record Contact(Stretch first, Stretch second, double gap) {
  /**
   * A part of an edge of a face, by its curve's parameter. It runs backwards if {@code to} is the
   * lower.
   */
  public record Stretch(Face face, Edge edge, double from, double to) {}
}
