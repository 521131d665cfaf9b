package dev.stepdown.model;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.Fidelity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A file in which splines have been split exactly or recast, with all that is built on them.
 *
 * @param document its records have no lines, since the user never sees it
 * @param sources for the identifier of each new spline, the record of the input that it is a piece
 *     of or was made for
 * @param edges how many edges have become several; likewise the faces
 * @param approximatedMm how closely new edges follow their surfaces where they have no exact form
 */
public record SplitFile(
    ModelDocument document,
    Map<String, Source> sources,
    int edges,
    int faces,
    double approximatedMm,
    List<String> warnings) {
  /**
   * New edges follow their surfaces within this share of a model's size, whatever the tolerance, so
   * that a split can be repeated.
   */
  private static final double ACCURACY_SHARE = 1e-6;

  private static final double ACCURACY_MM = 1e-4;

  /** Returns the accuracy to split with, in a unit of some millimetres. */
  public static Fidelity fidelity(double sizeMm, double unitMm) {
    return new Fidelity(Math.min(ACCURACY_MM, ACCURACY_SHARE * sizeMm) / unitMm);
  }

  /** Returns the file as a split of the input of an earlier split. */
  public SplitFile after(SplitFile earlier) {
    Map<String, Source> all = new HashMap<>(earlier.sources);
    sources.forEach((id, source) -> all.put(id, earlier.sources.getOrDefault(source.id(), source)));
    return new SplitFile(
        document,
        all,
        edges + earlier.edges,
        faces + earlier.faces,
        Math.max(approximatedMm, earlier.approximatedMm),
        Stream.concat(earlier.warnings.stream(), warnings.stream()).toList());
  }
}
