package dev.stepdown.exchange;

import dev.stepdown.exchange.format.Problem;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.Difference;
import dev.stepdown.quality.Distance;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The result of comparing two files.
 *
 * @param distance empty if a file could not be read
 * @param cause a sentence if one rigid move or a change of unit is all the difference
 * @param sides what each of the two files holds; none if one could not be read
 * @param warnings what either file holds that was not compared
 */
public record Comparison(
    Path first,
    Path second,
    Optional<Length> tolerance,
    Optional<Distance> distance,
    Optional<String> cause,
    List<Side> sides,
    Optional<Problem> problem,
    List<String> warnings) {
  /**
   * The content of one file that a viewer shows, with each part counted as often as it is placed.
   */
  public record Side(String sha256, long solids, long faces, long curves) {}

  public FileResult.Outcome outcome() {
    return distance
        .map(
            found -> found.changes().isEmpty() ? FileResult.Outcome.OK : FileResult.Outcome.NOT_MET)
        .orElse(FileResult.Outcome.FILE_ERROR);
  }

  /** Returns the outcome in a few words. */
  public String verdict() {
    return distance
        .map(
            found ->
                found.changes().isEmpty()
                    ? "The same shape within the tolerance, by measurement"
                    : cause.isPresent()
                        ? "The same shape in another place or unit"
                        : found.unrelated()
                            ? "The models meet nowhere"
                            : "The shapes differ in "
                                + Words.count(found.changes().size(), "place"))
        .orElse("Not compared");
  }

  public List<Difference> changes() {
    return distance.map(Distance::changes).orElse(List.of());
  }

  /** Returns the distance and the tolerance as a sentence, if there is a distance. */
  public Optional<String> distanceInWords() {
    return distance.map(
        found ->
            "The greatest distance found is "
                + Words.roundedUp(found.millimetres())
                + "; the tolerance is "
                + tolerance.orElseThrow()
                + "."
                + cause.map(words -> " " + words).orElse(""));
  }

  /** Returns a change as a line of text, with the first face of each file that it touches. */
  public static String describe(Difference change) {
    return Words.roundedUp(change.distanceMm())
        + " "
        + change.kind()
        + " at "
        + Words.point(change.at().stream().mapToDouble(x -> x).toArray())
        + ", "
        + Words.rounded(change.extentMm())
        + " across; "
        + firstOf(change.inFirst())
        + " against "
        + firstOf(change.inSecond());
  }

  private static String firstOf(List<String> names) {
    return names.get(0) + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "");
  }
}
