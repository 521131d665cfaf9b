package dev.stepdown.exchange;

import dev.stepdown.conform.joins.JoinCheck;
import dev.stepdown.exchange.format.Annotations;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.Difference;
import dev.stepdown.quality.Distance;
import dev.stepdown.quality.Inventory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The result of comparing two files.
 *
 * @param distance empty if a file could not be read
 * @param cause a sentence if one rigid move or a change of unit is all the difference
 * @param sides what each of the two files holds; none if one could not be read
 * @param otherDifferences a sentence for each way in which parts, solids, free edges, sizes,
 *     colours or annotations differ. They do not bear on the outcome
 * @param picture only with {@link Detail#DRAWING}, and if either file is more than a mesh
 * @param warnings what either file holds that was not compared
 */
public record Comparison(
    Path first,
    Path second,
    Optional<Length> tolerance,
    Optional<Distance> distance,
    Optional<String> cause,
    List<Side> sides,
    List<String> otherDifferences,
    Optional<Picture> picture,
    Optional<Problem> problem,
    List<String> warnings) {
  /** The content of one file. */
  public record Side(String sha256, Inventory inventory, Annotations annotations) {}

  /**
   * What it takes to draw one of the models coloured by its distance from the other.
   *
   * @param shows tells whether there is any distance worth showing in a box
   * @param millimetres gives the distance near a point, which is below zero where material has been
   *     removed
   */
  public record Picture(
      Document document, Predicate<Box> shows, ToDoubleFunction<Vector3> millimetres) {}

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
                    ? "The same shape within the tolerance, "
                        + (found.proven() ? "proven" : "by measurement")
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
                + lengthOf(found.millimetres())
                + "; the tolerance is "
                + tolerance.orElseThrow()
                + ". "
                + cause.orElse(proofOf(found)));
  }

  private static String lengthOf(double millimetres) {
    return millimetres < JoinCheck.LEAST_GAP_MM
        ? "below " + Words.exact(JoinCheck.LEAST_GAP_MM)
        : Words.roundedUp(millimetres);
  }

  private static String proofOf(Distance found) {
    String bound =
        "A bound of "
            + Words.roundedUp(Math.max(found.boundMm(), JoinCheck.LEAST_GAP_MM))
            + " is proven for ";
    return found.proven()
        ? bound + "all of both models."
        : found.provenShare() < 0.01
            ? "It is measured, and not proven."
            : bound
                + (int) (100 * found.provenShare())
                + " % of both models, and the rest is measured.";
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
