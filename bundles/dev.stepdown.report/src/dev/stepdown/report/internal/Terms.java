package dev.stepdown.report.internal;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.model.units.LengthUnit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Puts a result into its reader's terms: lengths in the unit of the tolerance, and files by their
 * names alone.
 */
public final class Terms {
  /** What stands in quotes is a name, and stays as it is. */
  private static final Pattern LENGTH =
      Pattern.compile("(?<!\\w)'[^']*'|(?<![\\w.#])(\\d+(?:\\.\\d+)?(?:e-\\d+)?) mm\\b(?!/)");

  private final FileResult result;
  private final LengthUnit unit;

  public Terms(FileResult result) {
    this.result = result;
    unit = result.dossier().unit();
  }

  public String length(double millimetres) {
    return measure(millimetres, 1, 3, RoundingMode.HALF_UP);
  }

  /** Rounds up, so that a bound stays a bound. */
  public String bound(double millimetres) {
    return measure(millimetres, 1, 3, RoundingMode.UP);
  }

  /** Shows a length that was typed as it was typed. */
  public String exact(double millimetres) {
    return measure(millimetres, 1, 12, RoundingMode.HALF_UP);
  }

  /** Returns a length, an area or a volume. */
  public String measure(double value, int power, int digits, RoundingMode rounding) {
    BigDecimal number =
        BigDecimal.valueOf(value)
            .divide(unit.millimetres().pow(power), new MathContext(15))
            .round(new MathContext(digits, rounding));
    return Wording.number(number.doubleValue(), digits)
        + " "
        + unit
        + List.of("", "\u00b2", "\u00b3").get(power - 1);
  }

  /**
   * Returns a sentence of the engine, which speaks in millimetres and names files by their paths.
   */
  public String text(String sentence) {
    String text = sentence;
    for (Path path :
        Stream.of(result.input(), result.output())
            .sorted(Comparator.comparingInt(each -> -each.toString().length()))
            .toList()) {
      text =
          path.getFileName() == null
              ? text
              : text.replace(path.toString(), path.getFileName().toString());
    }
    return unit == LengthUnit.MILLIMETRE
        ? text
        : LENGTH
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        found.group(1) == null
                            ? found.group()
                            : converted(Double.parseDouble(found.group(1)))));
  }

  private String converted(double millimetres) {
    return result
            .tolerance()
            .filter(tolerance -> tolerance.millimetres() == millimetres)
            .isPresent()
        ? exact(millimetres)
        : bound(millimetres);
  }

  /** Returns a figure of a finding. */
  public String figure(Finding finding, double value) {
    return Double.isNaN(value)
        ? "\u2013"
        : switch (finding.criterion().quantity()) {
          case PARAMETER -> Wording.number(value, 3);
          case COUNT -> Long.toString((long) value);
          case DEGREES -> (value < 0.005 ? "0" : Wording.number(value, 2)) + "\u00b0";
          case MILLIMETRES ->
              finding.criterion() == Criterion.DEVIATION
                  ? converted(value)
                  : length(value < 1e-6 ? 0 : value);
          case SQUARE_MILLIMETRES -> measure(value, 2, 7, RoundingMode.HALF_UP);
          case CUBIC_MILLIMETRES -> measure(value, 3, 7, RoundingMode.HALF_UP);
        };
  }

  /** Returns the limit of a finding, which for an area or a volume is a share. */
  public String limit(Finding finding) {
    boolean share =
        finding.criterion() == Criterion.AREA || finding.criterion() == Criterion.VOLUME;
    return Double.isNaN(finding.limit())
        ? "none"
        : share
            ? "\u00b1" + Wording.number(100 * finding.limit() / finding.before(), 2) + " %"
            : figure(finding, finding.limit());
  }
}
