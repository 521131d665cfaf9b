package dev.stepdown.exchange.format;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Shape;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A spline of a file.
 *
 * @param id what the format calls it, such as "#40"; unique in the file
 * @param name its label, which may be empty
 * @param line where it starts, counted from 1; zero in a file that has no lines
 * @param spline the form that a receiving system sees, which its rules are about
 * @param shape what a replacement must follow; it differs where the file uses only a part
 */
public record SplineEntity(
    String id, String name, int line, Spline spline, Spline shape, Set<Trait> traits) {
  /** What a format can do with an entity, or lacks in it. */
  public enum Trait {
    /** It can be replaced by several curves, end to end. */
    SPLITTABLE,
    /** It can be replaced by something that is no spline but a polyline. */
    HAS_POLYLINE_FORM,
    /** The file stores only points on it, and the poles are the reader's. */
    NO_POLES,

    /** It is one Bézier of a path. Its tangents keep their directions, except at corners. */
    PATH_SEGMENT,

    /** The path has a corner at its start. */
    CORNER_AT_START,

    /** The path has a corner at its end. */
    CORNER_AT_END,

    /**
     * It is written to within 1e-9 mm, plus 1e-9 of its own size, plus 5e-14 of its distance from
     * the origin, which the bound then covers.
     */
    ROUNDED,
    /** The file stores it as rational, even if its weights are all the same. */
    WEIGHTS_STORED,
    /** The file stores no knots for it, or not all, and the rest are the reader's. */
    KNOTS_ASSUMED,
    /** The file marks it as closed, even if its ends do not meet. */
    MARKED_CLOSED,
    /** It can be replaced by lines and circular arcs, as {@link Replacement.Arcs} gives them. */
    HAS_ARC_FORM,
    /** The file stores it as an ellipse. */
    ELLIPSE,
    /** The file stores it as a polyline, which is to become arcs if they are fewer. */
    POLYLINE,
    /** It is an edge of a hatch. */
    HATCH_EDGE,
    /** If it has to change and is a circle, it is written as one. */
    MAY_BE_CIRCLE
  }

  /** Makes an entity that is used whole and has no traits. */
  public SplineEntity(String id, String name, int line, Spline spline) {
    this(id, name, line, spline, spline, Set.of());
  }

  /** Returns the entity with one more trait, if a condition holds. */
  public SplineEntity with(Trait trait, boolean holds) {
    return holds
        ? new SplineEntity(
            id,
            name,
            line,
            spline,
            shape,
            Stream.concat(traits.stream(), Stream.of(trait))
                .collect(Collectors.toUnmodifiableSet()))
        : this;
  }

  /**
   * Tells whether a user means it by a text: its identifier, with or without a "#", or its name.
   */
  public boolean isCalled(String text) {
    return id.equals(text) || id.equals("#" + text) || name.equals(text);
  }

  /** Returns the line, identifier and name, for a message. */
  public String place() {
    return (line > 0 ? "line " + line + ", " : "") + id + (name.isBlank() ? "" : " '" + name + "'");
  }

  /** Returns it as the curve or surface that others are built on. */
  public Shape stored() {
    Source source = new Source(id, line, name);
    return shape instanceof SplineCurve curve
        ? StoredCurve.ofSpline(source, "", curve)
        : StoredSurface.of(source, (SplineSurface) shape);
  }
}
