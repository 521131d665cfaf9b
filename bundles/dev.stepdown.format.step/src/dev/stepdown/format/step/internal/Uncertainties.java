package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Edits;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Raises the accuracies that a file declares where gaps can now exceed them. */
final class Uncertainties {
  private static final String TYPE = "UNCERTAINTY_MEASURE_WITH_UNIT";

  private final Part21File file;
  private final SortedMap<Integer, Double> growths = new TreeMap<>();

  Uncertainties(Part21File file) {
    this.file = file;
  }

  /** Returns the uncertainties of length of a representation and of its context. */
  private List<Integer> of(int representation) throws FormatException {
    List<Integer> measures = new ArrayList<>();
    for (int target :
        representation == Scope.NO_REPRESENTATION ? new int[0] : file.references(representation)) {
      boolean context = file.is(target, "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT");
      for (int record : context ? file.references(target) : new int[] {target}) {
        if (file.is(record, TYPE) && Units.isLength(measure(record).get(1))) {
          measures.add(record);
        }
      }
    }
    return measures;
  }

  private Value measure(int record) throws FormatException {
    return file.instance(record).part("MEASURE_WITH_UNIT");
  }

  /** Returns the widest gap that a representation allows for, or zero if it does not say. */
  double declaredMm(int representation) throws FormatException {
    double widest = 0;
    for (int record : of(representation)) {
      widest =
          Math.max(widest, measure(record).get(0).number() * Units.factor(measure(record).get(1)));
    }
    return widest;
  }

  /** Notes a growth of gaps in a representation. */
  void require(int representation, double growthMm) throws FormatException {
    of(representation).forEach(record -> growths.merge(record, growthMm, Math::max));
  }

  /**
   * Raises each uncertainty that the growth of gaps alone exceeds to the sum of the two, unless it
   * is to be kept. Returns a sentence about those uncertainties, if there are any.
   */
  Optional<String> raise(Edits edits, boolean keep) throws FormatException {
    List<String> ids = new ArrayList<>();
    double before = 0;
    double after = 0;
    for (Map.Entry<Integer, Double> growth : growths.entrySet()) {
      Value measure = measure(growth.getKey());
      Value number = measure.get(0);
      double unit = Units.factor(measure.get(1));
      if (growth.getValue() > number.number() * unit) {
        double raised =
            round(Math.max(0, number.number()) + growth.getValue() / unit, RoundingMode.UP)
                .doubleValue();
        if (!keep) {
          edits.replace(number.start(), number.end(), () -> SplineWriter.real(raised));
        }
        ids.add(file.id(growth.getKey()));
        before = raised * unit > after ? number.number() * unit : before;
        after = Math.max(after, raised * unit);
      }
    }
    if (ids.isEmpty()) {
      return Optional.empty();
    }
    String which = ids.size() == 1 ? ids.get(0) : ids.size() + " values, the largest";
    return Optional.of(
        keep
            ? "Gaps can now exceed the declared uncertainty ("
                + which
                + ": "
                + text(before)
                + "), which was kept; they may reach "
                + text(after)
                + "."
            : "The declared uncertainty ("
                + which
                + ") was raised from "
                + text(before)
                + " to "
                + text(after)
                + ".");
  }

  private static BigDecimal round(double value, RoundingMode mode) {
    return BigDecimal.valueOf(value).round(new MathContext(3, mode)).stripTrailingZeros();
  }

  private static String text(double millimetres) {
    return round(millimetres, RoundingMode.HALF_UP).toPlainString() + " mm";
  }
}
