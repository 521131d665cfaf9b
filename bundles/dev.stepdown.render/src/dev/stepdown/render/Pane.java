package dev.stepdown.render;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.model.Strand;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One finished picture of a frame, which knows what it shows at each pixel. */
record Pane(Canvas canvas, Affine toPixels, List<Painter.Placed> placed, double[] cut) {
  private static final double TIE = 1e-9;

  private int tagAt(int x, int y) {
    return x < 0 || y < 0 || x >= canvas.width || y >= canvas.height
        ? 0
        : Math.abs(canvas.tags[y * canvas.width + x]);
  }

  private Painter.Placed ownerOf(int tag) {
    int low = 0;
    for (int high = placed.size(); high - low > 1; ) {
      int middle = (low + high) / 2;
      if (placed.get(middle).firstTag() <= tag) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return placed.get(low);
  }

  private Optional<Strand> strandOf(int tag) {
    Painter.Placed owner = ownerOf(tag);
    int index = tag - owner.firstTag() - owner.shapes().sheets().size();
    return index < 0 ? Optional.empty() : Optional.of(owner.shapes().strands().get(index));
  }

  /** Returns the tags round a pixel, from the nearest on. */
  private IntStream tagsNear(int x, int y, int reach) {
    int side = 2 * reach + 1;
    return IntStream.range(0, side * side)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> Math.hypot(k % side - reach, k / side - reach)))
        .mapToInt(k -> tagAt(x + k % side - reach, y + k / side - reach))
        .filter(tag -> tag != 0)
        .distinct();
  }

  /** Returns the nearest curve within reach, or else the face. */
  Optional<Frame.Hit> pick(int x, int y, int reach) {
    int tag =
        tagsNear(x, y, reach)
            .filter(each -> strandOf(each).isPresent())
            .findFirst()
            .orElse(tagAt(x, y));
    if (tag == 0) {
      return Optional.empty();
    }
    Painter.Placed owner = ownerOf(tag);
    return Optional.of(
        new Frame.Hit(
            owner.branch(),
            strandOf(tag)
                .map(Strand::id)
                .or(
                    () ->
                        owner.shapes().sheets().get(tag - owner.firstTag()).splineIds().stream()
                            .findFirst())));
  }

  /**
   * Returns the point of the world at a pixel. The end of an edge within reach wins, and then an
   * edge.
   */
  Optional<Vector3> pointAt(int x, int y, int reach) {
    Vector3 best = null;
    double least = reach;
    for (Painter.Placed owner : tagsNear(x, y, reach).mapToObj(this::ownerOf).distinct().toList()) {
      for (double[] line :
          Stream.concat(
                  owner.shapes().edges().stream(),
                  owner.shapes().strands().stream().map(Strand::points))
              .toList()) {
        double[] seen = owner.view().map().applyToAll(3, line);
        for (int k = 3; k < seen.length; k += 3) {
          Vector3 from = Vector3.of(seen[k - 3], seen[k - 2], seen[k - 1]);
          Vector3 run = Vector3.of(seen[k], seen[k + 1], seen[k + 2]).minus(from);
          double share =
              ((x - from.x()) * run.x() + (y - from.y()) * run.y())
                  / (run.x() * run.x() + run.y() * run.y() + Double.MIN_NORMAL);
          for (double each :
              new double[] {
                k == 3 ? 0 : -1, k == seen.length - 3 ? 1 : -1, shareAtCut(from, run), share
              }) {
            Vector3 point = ontoCut(from.plus(each, run));
            double distance = Math.hypot(point.x() - x, point.y() - y);
            double score = distance < reach && each != share ? distance - reach : 2 * distance;
            // Of points that hide each other, the nearest is meant.
            score -= TIE * point.z();
            if (each >= 0 && each <= 1 && score < least && isSeen(point, reach)) {
              best = point;
              least = score;
            }
          }
        }
      }
    }
    return Optional.ofNullable(best)
        .or(() -> onFace(x, y))
        .map(point -> Vector3.of(toPixels.inverse().apply(point.toArray())));
  }

  private boolean isSeen(Vector3 point, int lift) {
    int x = (int) Math.round(point.x());
    int y = (int) Math.round(point.y());
    return x >= 0
        && y >= 0
        && x < canvas.width
        && y < canvas.height
        && canvas.shows(x, y, point.z() + lift, 1)
        && (cut.length == 0 || beyondCut(point) <= TIE * Math.abs(cut[3]) + TIE);
  }

  private double beyondCut(Vector3 point) {
    return cut[0] * point.x() + cut[1] * point.y() + cut[2] * point.z() + cut[3];
  }

  /** Where the plane cuts an edge, the section has a corner. */
  private double shareAtCut(Vector3 from, Vector3 run) {
    return cut.length == 0 ? -1 : beyondCut(from) / (beyondCut(from) - beyondCut(from.plus(run)));
  }

  /**
   * An edge that shows just at the outline of a cut face is hidden by it, and stands for that
   * outline.
   */
  private Vector3 ontoCut(Vector3 point) {
    int x = (int) Math.round(point.x());
    int y = (int) Math.round(point.y());
    boolean behind =
        cut.length > 0
            && cut[2] > 0
            && beyondCut(point) < 0
            && IntStream.range(0, 9).anyMatch(k -> isCutFace(x + k % 3 - 1, y + k / 3 - 1));
    return behind ? point.plus(-beyondCut(point) / cut[2], Vector3.Z) : point;
  }

  private boolean isCutFace(int x, int y) {
    return tagAt(x, y) != 0 && canvas.tags[y * canvas.width + x] < 0;
  }

  private Optional<Vector3> onFace(int x, int y) {
    return Optional.of(y * canvas.width + x)
        .filter(at -> tagAt(x, y) != 0 && Float.isFinite(canvas.depths[at]))
        .map(at -> Vector3.of(x, y, canvas.depths[at]));
  }
}
