package dev.stepdown.exchange.route;

import dev.stepdown.exchange.View;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.internal.budget.Refusal;
import dev.stepdown.exchange.reading.Words;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.Planes;
import dev.stepdown.reduce.ReductionException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Takes the curves of a model into the xy plane.
 *
 * @param movedMm how far that moves them apart from a rigid motion, unless the user asked for a
 *     projection
 */
record Flattening(Affine map, double movedMm, List<String> notes) {
  /** A curve counts as planar if flattening takes no more than this share of the tolerance. */
  private static final double FLAT_SHARE = 0.1;

  private static final Affine DROP_Z = Affine.scaling(1, 1, 0);

  static final Flattening NONE = new Flattening(Affine.IDENTITY, 0, List.of());

  static Flattening of(List<Figure> curves, Optional<View> view, double toleranceMm, String format)
      throws ReductionException {
    if (view.isPresent()) {
      return new Flattening(
          DROP_Z.after(view.get().toEye()),
          0,
          List.of(
              "The curves are projected as seen from the "
                  + view.get()
                  + " view, and the tolerance holds for the projection."));
    }
    double[] points =
        curves.stream()
            .flatMapToDouble(figure -> Arrays.stream(figure.curve().toSpline().coordinates()))
            .toArray();
    for (View side : List.of(View.TOP, View.FRONT, View.RIGHT)) {
      Optional<Flattening> flat =
          along(side.toEye(), points, toleranceMm, "as seen from the " + side);
      if (flat.isPresent()) {
        return flat.get();
      }
    }
    return along(Planes.facing(points), points, toleranceMm, "in their own plane")
        .orElseThrow(
            () ->
                new Refusal(
                    format + " holds only curves in one plane, and these do not lie in one",
                    Remedy.CHOOSE_VIEW));
  }

  private static Optional<Flattening> along(
      Affine turn, double[] points, double toleranceMm, String how) {
    Box box = Box.around(3, turn.applyToAll(3, points));
    double moved = (box.max(2) - box.min(2)) / 2;
    boolean inPlace = Box.around(3, points).reach(2) <= FLAT_SHARE * toleranceMm && moved == 0;
    return moved <= FLAT_SHARE * toleranceMm
        ? Optional.of(
            new Flattening(
                DROP_Z.after(turn),
                moved,
                inPlace
                    ? List.of()
                    : List.of(
                        "The curves are laid flat "
                            + how
                            + ", at true size"
                            + (moved > 0
                                ? "; they were within " + Words.roundedUp(moved) + " of that plane."
                                : "."))))
        : Optional.empty();
  }
}
