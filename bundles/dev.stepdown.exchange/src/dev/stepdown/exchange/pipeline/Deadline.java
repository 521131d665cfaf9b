package dev.stepdown.exchange.pipeline;

import dev.stepdown.exchange.Progress;
import dev.stepdown.reduce.ReductionException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Tells when a conversion is to stop: because its caller says so, or because its time is up. */
final class Deadline {
  private final Progress progress;
  private final Optional<Duration> limit;
  private final long startNanos = System.nanoTime();

  Deadline(Progress progress, Optional<Duration> limit) {
    this.progress = progress;
    this.limit = limit;
  }

  boolean isStopped() {
    return progress.isCancelled() || isOverdue();
  }

  private boolean isOverdue() {
    return limit.isPresent() && System.nanoTime() - startNanos > limit.get().toNanos();
  }

  /**
   * Returns some work that fails if its time is up, and is only cancelled if its caller says so.
   */
  Failure.Work over(Failure.Work work) {
    return () -> {
      try {
        work.run();
      } catch (CancellationException e) {
        if (progress.isCancelled() || !isOverdue()) {
          throw e;
        }
        throw new ReductionException(
            "the time limit of "
                + BigDecimal.valueOf(limit.orElseThrow().toMillis(), 3)
                    .stripTrailingZeros()
                    .toPlainString()
                + " s has passed");
      }
    };
  }
}
