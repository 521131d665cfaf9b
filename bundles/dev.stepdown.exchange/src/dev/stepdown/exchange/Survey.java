package dev.stepdown.exchange;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a closer look at a rewritten spline has found.
 *
 * @param witness the largest deviation that was found at any one place; empty for a trim curve on a
 *     surface whose points are not worked out
 * @param parameters where that is: t, or u and v
 * @param point the original's point there, in its own coordinates and the file's unit; may be empty
 * @param turnDegrees the largest turn of the tangent or normal at samples; empty if there is none
 * @param forecast what theory says of a classical method on a spline without weights
 */
public record Survey(
    Role role,
    Continuity continuityBefore,
    Continuity continuityAfter,
    Optional<Length> witness,
    List<Double> parameters,
    List<Double> point,
    Optional<Double> turnDegrees,
    Optional<Forecast> forecast) {

  public Survey with(Optional<Forecast> newForecast) {
    return new Survey(
        role,
        continuityBefore,
        continuityAfter,
        witness,
        parameters,
        point,
        turnDegrees,
        newForecast);
  }

  /**
   * The a-priori figures of a classical method, which are known before it runs.
   *
   * @param bound on the deviation if no Bézier piece were cut
   * @param halvings how often the worst piece must be halved for that bound to meet the tolerance
   */
  public record Forecast(Length bound, int halvings) {}

  /** What a spline is to the model. */
  public enum Role {
    FACE,
    /** A curve in space that bounds a face. */
    EDGE,
    /** A curve in the parameters of a surface. */
    TRIM_CURVE,
    /** A curve from which a surface is swept. */
    PROFILE,
    /** Any other curve. */
    CURVE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** The smoothness of a spline's worst inner joint, judged from its derivatives; worst first. */
  public enum Continuity {
    /** It has a crease or a corner. */
    C0,
    G1,
    C1,
    /** C2 or more, or it has no joint. */
    C2
  }
}
