package dev.stepdown.exchange;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.reduce.Method;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What became of one rewritten spline.
 *
 * @param bound how far it, and all that is built on it, has moved at most
 * @param proven false if a bound rests partly on samples, as where a normal vanishes, or if it is
 *     {@code splineOnly}
 * @param turnBoundDegrees how far its tangent or normal has turned at most, if that was limited
 * @param exact true if it is the same shape to rounding
 * @param method the one that was asked for, or {@code AUTO} where only that can meet the target and
 *     keep the shape smooth; empty after a verification, which cannot tell
 * @param survey present from {@link Detail#SURVEY} on
 * @param splineOnly true if something that the reader does not know depends on the spline, and the
 *     bound leaves that out
 * @param part the name of the part that it is in; empty if there is none, and below {@link
 *     Detail#SURVEY}
 */
public record EntityResult(
    String id,
    String name,
    int line,
    Kind kind,
    Size before,
    Size after,
    Length bound,
    boolean proven,
    Optional<Double> turnBoundDegrees,
    boolean exact,
    Optional<Method> method,
    Optional<Survey> survey,
    boolean splineOnly,
    String part) {

  /** What kind of spline it is. */
  public enum Kind {
    CURVE,
    SURFACE,
    PARAMETER_CURVE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * The degree in each direction, the number of poles, and the number of splines that hold them.
   *
   * @param arcs if it has become lines and arcs, the number of arcs; the poles are then their ends
   * @param lines the same for the lines
   */
  public record Size(
      List<Integer> degrees, int poles, boolean rational, int pieces, int arcs, int lines) {
    /** Makes the size of splines. */
    public Size(List<Integer> degrees, int poles, boolean rational, int pieces) {
      this(degrees, poles, rational, pieces, 0, 0);
    }

    /** Tells whether it is that of lines and arcs. */
    public boolean isChain() {
      return arcs + lines > 0;
    }

    /** Sums up splines of one degree. */
    public static Size of(List<Spline> pieces) {
      return new Size(
          pieces.get(0).knotVectors().stream().map(KnotVector::degree).toList(),
          pieces.stream().mapToInt(Spline::poleCount).sum(),
          pieces.stream().anyMatch(Spline::isRational),
          pieces.size());
    }
  }
}
