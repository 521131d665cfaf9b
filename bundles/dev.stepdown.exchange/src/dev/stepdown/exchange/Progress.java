package dev.stepdown.exchange;

/** Hears how a conversion is going, and can stop it. It is called from several threads. */
public interface Progress {
  /** Hears nothing and never cancels. */
  Progress NONE = (done, total) -> {};

  /** Reports that {@code done} of {@code total} splines are reduced. Calls do not overlap. */
  void advanced(int done, int total);

  /** Returning true ends the conversion with a {@code CancellationException} and no output. */
  default boolean isCancelled() {
    return false;
  }
}
