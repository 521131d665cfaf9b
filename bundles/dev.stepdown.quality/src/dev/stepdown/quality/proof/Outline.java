package dev.stepdown.quality.proof;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Tells rigorously whether a rectangle of parameters is clear of the curves round a face, by the
 * convex hulls of their pieces.
 */
final class Outline {
  private static final int MAX_HALVINGS = 16;

  private final List<Hull> hulls = new ArrayList<>();
  private final BoxTree tree;

  /** A Bézier piece, which is halved when that is first needed. */
  private static final class Hull {
    private final Box box;
    private final Supplier<List<Hull>> halves;

    /** Takes wx, wy and w for each pole. */
    Hull(double[] net) {
      double[] poles = new double[net.length];
      Arrays.setAll(poles, k -> k % 3 == 2 ? 0 : net[k] / net[k / 3 * 3 + 2]);
      box = Box.around(3, poles);
      halves =
          new Lazy<>(
              () -> {
                double[] after = net.clone();
                return List.of(new Hull(PlaneBeziers.cut(after, 0.5)), new Hull(after));
              });
    }

    boolean mayTouch(Box cell, int depth) {
      boolean small = true;
      for (int axis = 0; axis < 2; axis++) {
        if (box.min(axis) > cell.max(axis) || box.max(axis) < cell.min(axis)) {
          return false;
        }
        small &= 2 * (box.max(axis) - box.min(axis)) <= cell.max(axis) - cell.min(axis);
      }
      return small
          || depth == MAX_HALVINGS
          || halves.get().get(0).mayTouch(cell, depth + 1)
          || halves.get().get(1).mayTouch(cell, depth + 1);
    }
  }

  Outline(List<SplineCurve> curves) {
    for (SplineCurve curve : curves) {
      PlaneBeziers pieces = new PlaneBeziers(curve);
      IntStream.range(0, pieces.size())
          .forEach(
              k -> hulls.add(new Hull(pieces.net(k, curve.knots().start(), curve.knots().end()))));
    }
    tree = BoxTree.of(hulls.stream().map(hull -> hull.box).toList());
  }

  static Box hullOf(List<SplineCurve> curves) {
    return curves.stream().map(SplineCurve::box).reduce(Box::and).orElseThrow();
  }

  /** The rectangle has a third side, which holds zero. */
  boolean isClearOf(Box cell) {
    return !tree.anyTouching(cell, k -> hulls.get(k).mayTouch(cell, 0));
  }
}
