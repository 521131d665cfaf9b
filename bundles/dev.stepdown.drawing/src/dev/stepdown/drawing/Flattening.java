package dev.stepdown.drawing;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.Planes;
import dev.stepdown.model.units.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Takes the curves of a model into the xy plane.
 *
 * @param movedMm how far that moves them apart from a rigid motion, unless the user asked for a
 *     projection
 */
public record Flattening(Affine map, double movedMm, List<String> notes) {
  /** A curve counts as planar if flattening takes no more than this share of the tolerance. */
  private static final double FLAT_SHARE = 0.1;

  private static final Affine DROP_Z = Affine.scaling(1, 1, 0);

  public static final Flattening NONE = new Flattening(Affine.IDENTITY, 0, List.of());

  /** Returns nothing if there is no view, and the curves lie in no plane. */
  public static Optional<Flattening> of(
      List<Figure> curves, Optional<View> view, double toleranceMm) {
    if (view.isPresent()) {
      return Optional.of(
          new Flattening(
              DROP_Z.after(view.get().toEye()),
              0,
              List.of(
                  "The curves are projected as seen from the "
                      + view.get()
                      + " view, and the tolerance holds for the projection.")));
    }
    double[] points =
        curves.stream()
            .flatMapToDouble(figure -> Arrays.stream(figure.curve().toSpline().coordinates()))
            .toArray();
    for (View side : List.of(View.TOP, View.FRONT, View.RIGHT)) {
      Optional<Flattening> flat =
          along(side.toEye(), points, toleranceMm, "as seen from the " + side);
      if (flat.isPresent()) {
        return flat;
      }
    }
    return along(Planes.facing(points), points, toleranceMm, "in their own plane");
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
