package dev.stepdown.exchange;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.reduce.Method;
import java.util.List;

/**
 * What became of one rewritten spline.
 *
 * @param bound how far it, and all that is built on it, has moved at most
 * @param proven false if the bound rests partly on samples, as for an offset where a normal
 *     vanishes
 * @param exact true if it is the same shape to rounding
 * @param method the one that was asked for, or {@code AUTO} where only that keeps a surface smooth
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
    boolean exact,
    Method method) {
  /** What a spline is to the model. */
  public enum Kind {
    CURVE,
    SURFACE,
    PARAMETER_CURVE
  }

  /** The degree in each direction and the number of poles. */
  public record Size(List<Integer> degrees, int poles, boolean rational) {
    public static Size of(Spline spline) {
      return new Size(
          spline.knotVectors().stream().map(KnotVector::degree).toList(),
          spline.poleCount(),
          spline.isRational());
    }
  }
}
