package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The units of length and angle in one representation context. */
record Units(double millimetres, double radians) {
  private static final String CONTEXT = "GLOBAL_UNIT_ASSIGNED_CONTEXT";

  /** No prefix of the standard, but what one toolkit writes for none. */
  private static final String UNSET = ".UNSET.";

  /** A unit is defined through one or two others; a longer chain runs in a circle. */
  private static final int MAX_CHAIN = 16;

  private static final Map<String, Integer> PREFIXES =
      Map.ofEntries(
          Map.entry("$", 0),
          Map.entry(UNSET, 0),
          Map.entry(".EXA.", 18),
          Map.entry(".PETA.", 15),
          Map.entry(".TERA.", 12),
          Map.entry(".GIGA.", 9),
          Map.entry(".MEGA.", 6),
          Map.entry(".KILO.", 3),
          Map.entry(".HECTO.", 2),
          Map.entry(".DECA.", 1),
          Map.entry(".DECI.", -1),
          Map.entry(".CENTI.", -2),
          Map.entry(".MILLI.", -3),
          Map.entry(".MICRO.", -6),
          Map.entry(".NANO.", -9),
          Map.entry(".PICO.", -12),
          Map.entry(".FEMTO.", -15),
          Map.entry(".ATTO.", -18));

  /** Returns nothing for a context with no unit of length, such as a parameter space. */
  static Optional<Units> ofContext(Part21File file, int context) throws FormatException {
    if (!file.is(context, CONTEXT)) {
      return Optional.empty();
    }
    double millimetres = 0;
    double radians = 1;
    for (Value unit : file.instance(context).part(CONTEXT).get(-1).list()) {
      if (isLength(unit)) {
        millimetres = Math.max(millimetres, factor(unit));
      } else if (file.is(unit.record(), "PLANE_ANGLE_UNIT")) {
        radians = factor(unit);
      }
    }
    return millimetres > 0 ? Optional.of(new Units(millimetres, radians)) : Optional.empty();
  }

  /** Says so if a unit's prefix had to be guessed. */
  static Optional<String> warning(Part21File file) {
    return Arrays.stream(file.recordsWhere(types -> types.contains("SI_UNIT")))
        .filter(
            unit ->
                file.raw(file.start(unit), file.end(unit)).toUpperCase(Locale.ROOT).contains(UNSET))
        .mapToObj(
            unit ->
                "The unit on "
                    + file.place(unit)
                    + " has the prefix "
                    + UNSET
                    + "; it is taken to have none, so that a metre is a metre.")
        .findFirst();
  }

  static boolean isLength(Value unit) throws FormatException {
    Instance instance = unit.instance();
    return instance.has("LENGTH_UNIT")
        || instance.has("SI_UNIT") && instance.part("SI_UNIT").get(-1).word().equals(".METRE.");
  }

  /** Returns the millimetres or radians in a unit. */
  static double factor(Value reference) throws FormatException {
    Instance unit = reference.instance();
    double factor = 1;
    for (int link = 0; unit.has("CONVERSION_BASED_UNIT"); link++) {
      if (link == MAX_CHAIN) {
        throw unit.error("the unit is defined through itself");
      }
      Value measure =
          unit.part("CONVERSION_BASED_UNIT").get(-1).instance().part("MEASURE_WITH_UNIT");
      factor *= measure.get(0).number();
      unit = measure.get(1).instance();
    }
    if (!unit.has("SI_UNIT")) {
      throw unit.error("the unit is not tied to the metre or the radian");
    }
    Value si = unit.part("SI_UNIT");
    Integer exponent = PREFIXES.get(si.get(-2).word());
    if (exponent == null) {
      throw unit.error(si.get(-2).word() + " is not an SI prefix");
    }
    factor *=
        BigDecimal.ONE
            .scaleByPowerOfTen(exponent + (si.get(-1).word().equals(".METRE.") ? 3 : 0))
            .doubleValue();
    if (!(factor > 0) || Double.isInfinite(factor)) {
      throw reference.instance().error("the unit's size is not above zero");
    }
    return factor;
  }
}
