package dev.stepdown.ui.internal.view;

import dev.stepdown.exchange.Drawing;
import java.util.Optional;
import java.util.Set;

/**
 * All that a picture depends on but its camera.
 *
 * @param offenders the identifiers of the splines that break a rule
 */
public record Showing(
    Model original,
    Set<String> offenders,
    Optional<Result> result,
    Set<String> selected,
    Mode mode,
    Set<Extra> extras) {
  public static final Showing NOTHING =
      new Showing(Model.EMPTY, Set.of(), Optional.empty(), Set.of(), Mode.ORIGINAL, Set.of());

  /** Which state of the model is drawn. */
  public enum Mode {
    ORIGINAL,
    RESULT,
    BOTH
  }

  /** What can be drawn in addition. */
  public enum Extra {
    DEVIATION,
    NETS,
    COMB
  }

  /**
   * A converted model.
   *
   * @param edited true if it was reshaped before the conversion
   */
  public record Result(Model model, Drawing drawing, double toleranceMm, boolean edited) {}

  /** Returns the result if the mode shows it. */
  Optional<Result> shownResult() {
    return result.filter(any -> mode != Mode.ORIGINAL);
  }

  boolean shows(Extra extra) {
    return extras.contains(extra) && (extra == Extra.NETS || shownResult().isPresent());
  }
}
