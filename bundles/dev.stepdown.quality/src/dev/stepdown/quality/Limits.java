package dev.stepdown.quality;

import dev.stepdown.brep.Criterion;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;

/**
 * What a check accepts. A value beyond a usual limit is a warning, and one beyond a limit that has
 * been set is an error.
 *
 * @param severities for some criteria, whether their findings are errors, whatever they would be
 *     otherwise
 */
public record Limits(Map<Key, Double> given, Map<Criterion, Boolean> severities) {
  public static final Limits USUAL = new Limits(Map.of(), Map.of());

  /** In a small model, a usual length is at most this share of its diagonal. */
  private static final double MOST_OF_SIZE = 1e-3;

  /** One limit. Its usual value is in millimetres or degrees, where it has a unit. */
  public enum Key {
    /** The least length of an edge, width of a face and thickness of a solid. */
    TINY(Criterion.Quantity.MILLIMETRES, 0.01),
    /** The widest gap, and how deep things may cross. */
    GAP(Criterion.Quantity.MILLIMETRES, 0.01),
    /** The distance within which a face or a curve repeats another. */
    DOUBLE(Criterion.Quantity.MILLIMETRES, 0.01),
    /** The least radius of curvature. */
    RADIUS(Criterion.Quantity.MILLIMETRES, 0.01),
    /** The least difference between two knots. */
    KNOTS(Criterion.Quantity.PARAMETER, 1e-6),
    /** The largest angle at which things count as tangent. */
    TANGENCY(Criterion.Quantity.DEGREES, 0.5),
    CURVE_DEGREE(Criterion.Quantity.COUNT, 11),
    SURFACE_DEGREE(Criterion.Quantity.COUNT, 11);

    private final Criterion.Quantity quantity;
    private final double usual;

    Key(Criterion.Quantity quantity, double usual) {
      this.quantity = quantity;
      this.usual = usual;
    }

    public Criterion.Quantity quantity() {
      return quantity;
    }
  }

  public Limits {
    given = Map.copyOf(given);
    severities = Map.copyOf(severities);
  }

  public Limits with(Key key, double limit) {
    Map<Key, Double> more = new HashMap<>(given);
    more.put(key, limit);
    return new Limits(more, severities);
  }

  public Limits with(Criterion criterion, boolean isError) {
    Map<Criterion, Boolean> more = new HashMap<>(severities);
    more.put(criterion, isError);
    return new Limits(given, more);
  }

  /** Returns a limit for a model of some diagonal, which is zero if it is unknown. */
  public double of(Key key, double sizeMm) {
    return given.getOrDefault(
        key,
        key.quantity == Criterion.Quantity.MILLIMETRES && sizeMm > 0
            ? Math.min(
                key.usual,
                new BigDecimal(MOST_OF_SIZE * Math.min(sizeMm, 1 / MOST_OF_SIZE))
                    .round(new MathContext(1))
                    .doubleValue())
            : key.usual);
  }
}
