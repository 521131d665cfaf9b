package dev.stepdown.conform.joins;

import dev.stepdown.brep.Finding;
import dev.stepdown.model.units.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/**
 * How well faces and curves meet where splines have changed. All figures are measured at samples
 * and not proven.
 *
 * @param gapBefore the widest between an edge and its faces, in millimetres
 * @param kinkBefore the largest angle in degrees at a join that was tangent
 * @param opened a sentence for each join that has opened by more than the limit
 * @param kinked a sentence for each join that was tangent and now misses the limit
 * @param turn the largest angle in degrees by which the normal of a rewritten surface has turned
 */
public record JoinSurvey(
    Optional<Finding> gapBefore,
    Optional<Finding> gapAfter,
    Optional<Finding> kinkBefore,
    Optional<Finding> kinkAfter,
    List<String> opened,
    List<String> kinked,
    Optional<Finding> turn) {
  private static final double LEAST_GAP_MM = JoinCheck.LEAST_GAP_MM;
  private static final double LEAST_DEGREES = JoinCheck.LEAST_DEGREES;

  /** Returns the widest gap before and after in words, if any was measured. */
  public Optional<String> gapsInWords() {
    return gapAfter.map(
        after ->
            gap(gapBefore.orElseThrow().value())
                + " before, "
                + gap(after.value())
                + " after"
                + (after.value() < LEAST_GAP_MM ? "" : " (" + after.place() + ")"));
  }

  /** Returns the same for the largest kink. */
  public Optional<String> kinksInWords() {
    return kinkAfter.map(
        after ->
            degrees(kinkBefore.orElseThrow().value())
                + " before, "
                + degrees(after.value())
                + " after"
                + (after.value() < LEAST_DEGREES ? "" : " (" + after.place() + ")"));
  }

  /** Returns the largest turn of a normal in words, if any was measured. */
  public Optional<String> turnInWords() {
    return turn.map(
        found ->
            degrees(found.value())
                + (found.value() < LEAST_DEGREES ? "" : " (" + found.place() + ")"));
  }

  private static String gap(double millimetres) {
    return millimetres < LEAST_GAP_MM
        ? "below " + Words.exact(LEAST_GAP_MM)
        : Words.rounded(millimetres);
  }

  private static String degrees(double value) {
    return BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_UP) + " degrees";
  }
}
