package dev.stepdown.drawing.plate;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.algebra.Polygon;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fine chords along curves in the xy plane, each of some owner. */
final class Chords {
  private static final int STRETCH = 32;

  private final List<Stretch> stretches = new ArrayList<>();
  private final BoxTree tree;

  /** A few chords share one box, which keeps the tree small. */
  private record Stretch(int owner, Polygon chords) {
    boolean passes(Vector3 point, double distance) {
      return IntStream.range(1, chords.size())
          .anyMatch(
              i ->
                  point.distanceToChord(
                          Vector3.of(chords.corner(i - 1)), Vector3.of(chords.corner(i)))
                      <= distance);
    }
  }

  /** Takes for each owner some runs of points. */
  Chords(List<List<List<Vector3>>> runs) {
    for (int owner = 0; owner < runs.size(); owner++) {
      for (List<Vector3> run : runs.get(owner)) {
        for (int i = 0; i + 1 < run.size(); i += STRETCH) {
          stretches.add(
              new Stretch(
                  owner,
                  Polygon.through(
                      run.subList(i, Math.min(run.size(), i + STRETCH + 1)).stream()
                          .map(Vector3::toArray)
                          .toList())));
        }
      }
    }
    tree = BoxTree.of(stretches.stream().map(each -> each.chords.boxInSpace()).toList());
  }

  /** Tells whether the closed runs of any owner enclose a point, by the even-odd rule. */
  boolean enclose(Vector3 point) {
    Set<Integer> odd = new HashSet<>();
    for (int index :
        tree.touching(Box.around(3, point.x(), point.y(), 0, Double.MAX_VALUE, point.y(), 0))) {
      Stretch stretch = stretches.get(index);
      if (stretch.chords.crossings(point.toArray(), 1) % 2 != 0 && !odd.add(stretch.owner)) {
        odd.remove(stretch.owner);
      }
    }
    return !odd.isEmpty();
  }

  /** Tells whether a chord of some owners passes within a distance of a point. */
  boolean pass(Vector3 point, double distance, IntPredicate owners) {
    return tree.anyTouching(
        Box.around(3, point.toArray()).grown(distance),
        index ->
            owners.test(stretches.get(index).owner)
                && stretches.get(index).passes(point, distance));
  }

  /**
   * Returns parameters of a spline between which it is within about a distance of its chords, as
   * the hulls of its pieces tell.
   */
  static double[] cutsOf(SplineCurve curve, double sag) {
    DoubleStream.Builder cuts = DoubleStream.builder().add(curve.knots().start());
    curve.bezierPieces().forEach(piece -> cut(piece, sag, cuts));
    return cuts.build().toArray();
  }

  private static void cut(SplineCurve piece, double sag, DoubleStream.Builder cuts) {
    double from = piece.knots().start();
    double to = piece.knots().end();
    double bulge =
        IntStream.range(1, piece.degree())
            .mapToDouble(
                k ->
                    Vector3.of(piece.pole(k))
                        .distanceToChord(
                            Vector3.of(piece.pole(0)), Vector3.of(piece.pole(piece.degree()))))
            .max()
            .orElse(0);
    int steps = (int) Math.max(1, Math.ceil(Math.sqrt(bulge / sag)));
    IntStream.rangeClosed(1, steps)
        .forEach(i -> cuts.add(i == steps ? to : from + (to - from) * i / steps));
  }
}
