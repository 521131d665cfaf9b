package dev.stepdown.exchange;

import dev.stepdown.conform.joins.JoinSurvey;
import dev.stepdown.exchange.format.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What became of one file.
 *
 * @param output the file that was written or verified
 * @param tolerance the one that was used; empty if none was given and the file could not be read
 * @param entities one for each rewritten spline, in the order of the file
 * @param gapGrowth how much wider a gap between a face and its edges may have become
 * @param notes changes beyond the splines themselves
 * @param problems none after success
 * @param unread what may hold splines that were not read, and so were not checked against the rules
 * @param reshapedBy how far curves were moved on purpose before the conversion, which its bounds
 *     leave out
 * @param joins empty if no join depends on a spline that has changed
 * @param approximatedBy how far curves and surfaces have moved that had no exact form in a new
 *     file, as measured; the bounds include it
 * @param tidiedBy how far a new drawing has moved at most where it was laid flat, had its gaps
 *     closed or was rounded, or a model where splines were recognised; the bounds include it
 * @param sewnBy how far sewing has moved edges, as measured. It has a distance of its own beside
 *     the tolerance; {@link #bound} includes it
 * @param dossier where the input comes from, the user's labels, and the criteria of quality
 * @param offenders the identifiers of the splines that still break a rule, after an inspection or a
 *     conversion that kept going
 */
public record FileResult(
    Path input,
    Path output,
    Outcome outcome,
    Settings settings,
    Optional<Length> tolerance,
    Optional<String> inputSha256,
    Optional<String> outputSha256,
    List<EntityResult> entities,
    Length gapGrowth,
    List<String> notes,
    List<String> warnings,
    Optional<Drawing> drawing,
    List<String> unread,
    Optional<Length> reshapedBy,
    List<Problem> problems,
    Optional<JoinSurvey> joins,
    Optional<Length> approximatedBy,
    Optional<Length> tidiedBy,
    Optional<Length> sewnBy,
    Dossier dossier,
    List<String> offenders) {

  /**
   * How the work ended, best first. A conversion writes its output only if it is {@code OK}, or
   * {@link #isPartial}.
   */
  public enum Outcome {
    OK,
    /** A rule, the tolerance or a limit of time or memory was not met, or the files differ. */
    NOT_MET,
    /** A file could not be read or written. */
    FILE_ERROR
  }

  /** Returns the problems as messages, each of which names the file, the place and the cause. */
  public List<String> errors() {
    return problems.stream().map(Problem::toString).toList();
  }

  public boolean isOk() {
    return outcome == Outcome.OK;
  }

  /**
   * Tells whether a conversion has kept going, and its model has splines that could not be
   * rewritten.
   */
  public boolean isPartial() {
    return !offenders.isEmpty() && settings.action() != Settings.Action.INSPECT;
  }

  /** Tells whether the output is a plain copy. Below {@link Detail#CHECKSUMS} it may miss one. */
  public boolean isUnchanged() {
    return isOk()
        && entities.isEmpty()
        && (notes.isEmpty() || inputSha256.isPresent() && inputSha256.equals(outputSha256));
  }

  /** Returns how far any point of the model has moved at most. */
  public Length bound() {
    return new Length(
        entities.stream()
                .mapToDouble(entity -> entity.bound().millimetres())
                .reduce(
                    Stream.of(approximatedBy, tidiedBy)
                        .flatMap(Optional::stream)
                        .mapToDouble(Length::millimetres)
                        .max()
                        .orElse(0),
                    Math::max)
            + sewnBy.map(Length::millimetres).orElse(0.0));
  }

  /** Tells whether an entity has moved further than the tolerance, as a verification may find. */
  public boolean exceeds(EntityResult entity) {
    return tolerance
        .filter(limit -> entity.bound().millimetres() > limit.millimetres())
        .isPresent();
  }

  /** Tells whether every bound is proven rather than measured. */
  public boolean proven() {
    return approximatedBy.isEmpty()
        && sewnBy.isEmpty()
        && entities.stream().allMatch(EntityResult::proven);
  }

  /** Tells whether the bounds cover the whole model, and not only some splines in it. */
  public boolean coversModel() {
    return entities.stream().noneMatch(EntityResult::splineOnly);
  }

  /**
   * Returns the result for files at other paths, without the drawing that holds the whole model.
   */
  public FileResult at(Path newInput, Path newOutput) {
    return copy(newInput, newOutput, settings, Optional.empty(), dossier);
  }

  public FileResult with(Settings newSettings) {
    return copy(input, output, newSettings, drawing, dossier);
  }

  public FileResult with(Dossier newDossier) {
    return copy(input, output, settings, drawing, newDossier);
  }

  private FileResult copy(
      Path newInput,
      Path newOutput,
      Settings newSettings,
      Optional<Drawing> newDrawing,
      Dossier newDossier) {
    return new FileResult(
        newInput,
        newOutput,
        outcome,
        newSettings,
        tolerance,
        inputSha256,
        outputSha256,
        entities,
        gapGrowth,
        notes,
        warnings,
        newDrawing,
        unread,
        reshapedBy,
        problems,
        joins,
        approximatedBy,
        tidiedBy,
        sewnBy,
        newDossier,
        offenders);
  }
}
