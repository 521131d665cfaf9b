package dev.stepdown.format.dxf.internal;

import dev.stepdown.drawing.Clip;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The clipping boundary of an INSERT, which AutoCAD's XCLIP keeps as a spatial filter in its
 * dictionary.
 */
final class InsertClip {
  private static final int MATRIX = 12;

  private InsertClip() {}

  /** Returns the filter of an insert, if it has one that is switched on. */
  static Optional<Run> filterOf(Drawing drawing, Run insert) throws FormatException {
    Optional<Drawing.Entity> found = drawing.other(insert.text(360));
    for (String key : List.of("ACAD_FILTER", "SPATIAL")) {
      found = found.isPresent() ? entry(drawing, found.get().run(), key) : found;
    }
    return found.isPresent() && found.get().run().number(71, 1) != 0
        ? Optional.of(found.get().run())
        : Optional.empty();
  }

  private static Optional<Drawing.Entity> entry(Drawing drawing, Run dictionary, String key)
      throws FormatException {
    for (int tag : dictionary.all(3)) {
      if (drawing.tags().text(tag).equalsIgnoreCase(key) && tag + 1 < dictionary.to()) {
        return drawing.other(drawing.tags().text(tag + 1));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the region that a filter leaves of a block that stands in the world by a map. There is
   * none for a filter that also clips in depth.
   *
   * <p>Its first matrix takes the world, as it was when the filter was made, into the block. Its
   * second takes that world into the plane of the boundary.
   */
  static Optional<Clip> of(Run filter, Affine blockToWorld) throws FormatException {
    double[] matrices = filter.numbers(40);
    double[] corners = filter.points(10);
    if (filter.number(72, 0) != 0
        || filter.number(73, 0) != 0
        || matrices.length != 2 * MATRIX
        || corners.length < 6) {
      return Optional.empty();
    }
    Affine toPlane =
        Affine.of(Arrays.copyOfRange(matrices, MATRIX, 2 * MATRIX))
            .after(blockToWorld.after(Affine.of(Arrays.copyOf(matrices, MATRIX))).inverse());
    double[] ring =
        corners.length == 6
            ? Clip.rectangle(Affine.IDENTITY, corners[0], corners[1], corners[3], corners[4])
            : corners;
    return Arrays.stream(toPlane.apply(1, 1, 1)).allMatch(Double::isFinite)
        ? Optional.of(new Clip(toPlane, List.of(ring), true))
        : Optional.empty();
  }
}
