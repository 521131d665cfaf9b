package dev.stepdown.exchange;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What became of one file.
 *
 * @param tolerance the one that was used; empty if none was given and the file could not be read
 * @param entities one for each rewritten spline, in the order of the file
 * @param gapGrowth how much wider a gap between a face and its edges may have become
 * @param notes changes beyond the splines themselves
 * @param error empty after success; else the file, the place and the cause
 */
public record FileResult(
    Path input,
    Path output,
    Outcome outcome,
    TargetProfile target,
    Optional<Length> tolerance,
    List<EntityResult> entities,
    Length gapGrowth,
    List<String> notes,
    List<String> warnings,
    Optional<String> error) {
  /** How a conversion ended. Only {@code CONVERTED} writes the output. */
  public enum Outcome {
    CONVERTED,
    /** The degree limit or the tolerance could not be met. */
    NOT_MET,
    /** The input could not be read, or the output could not be written. */
    FILE_ERROR
  }

  /** Returns how far any point of the model has moved at most. */
  public Length bound() {
    return new Length(
        entities.stream().mapToDouble(entity -> entity.bound().millimetres()).max().orElse(0));
  }

  /** Tells whether every entity's bound is proven rather than measured. */
  public boolean proven() {
    return entities.stream().allMatch(EntityResult::proven);
  }
}
