package dev.stepdown.exchange.format;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.KnotVector;
import java.util.List;
import java.util.Set;

/**
 * Writes new files of one format from the figures of any other. It is a service like {@link
 * Format}.
 */
public interface Exporter {
  /**
   * What a format can hold, or how it holds it. What it cannot is converted, or reported as lost.
   */
  enum Ability {
    CURVES,
    SURFACES,
    TRIANGLES,
    /** Curves and surfaces in one file. */
    MIXTURES,
    /** Three coordinates. Without it, all figures lie in the xy plane. */
    SPACE,
    WEIGHTS,
    /**
     * It stores knots, none of which may be repeated more often than the degree inside a spline.
     */
    KNOTS,
    LINES,
    CIRCLES,
    ELLIPSES,
    NAMES,
    LAYERS
  }

  /**
   * Returns the name that users know it by, which is that of the {@link Format} if there is one.
   */
  String name();

  /** Returns the endings that choose it, the usual one first, in lower case and without the dot. */
  List<String> endings();

  Set<Ability> abilities();

  default int maxDegree() {
    return KnotVector.MAX_DEGREE;
  }

  /**
   * Prepares a file. The figures are placed, in millimetres, and within the abilities. Their
   * numbers may be rounded as {@link SplineEntity.Trait#ROUNDED} allows.
   */
  Rewrite write(List<Figure> figures) throws FormatException;

  /** Prepares a file in a format that states its own name. */
  default Rewrite write(List<Figure> figures, String fileName) throws FormatException {
    return write(figures);
  }
}
