package dev.stepdown.fit;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** A rule for the parameters at which a spline meets its points. */
public enum Parameters {
  /** One apart. */
  UNIFORM(0),
  /** In proportion to the distances between the points. */
  CHORD(1),
  /** In proportion to the roots of those distances, which follows sharp turns more closely. */
  CENTRIPETAL(0.5);

  private final double power;

  Parameters(double power) {
    this.power = power;
  }

  /** Reads a name as {@link #toString} gives it. */
  public static Parameters parse(String name) {
    return Arrays.stream(values())
        .filter(each -> each.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + name + "' is none of uniform, chord, centripetal"));
  }

  /**
   * Returns parameters from 0 with a mean step of 1, so that smoothing does not depend on the unit.
   */
  double[] of(int count, IntToDoubleFunction distanceToNext) {
    double[] at = new double[count];
    for (int i = 1; i < count; i++) {
      at[i] = at[i - 1] + StrictMath.pow(distanceToNext.applyAsDouble(i - 1), power);
    }
    double scale = (count - 1) / at[count - 1];
    for (int i = 1; i < count; i++) {
      at[i] = i == count - 1 && Double.isFinite(scale) ? i : at[i] * scale;
    }
    return at;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
