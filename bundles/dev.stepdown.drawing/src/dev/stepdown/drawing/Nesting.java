package dev.stepdown.drawing;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import dev.stepdown.geometry.algebra.Polygon;
import dev.stepdown.geometry.parametric.PlainCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells which outlines lie in which. */
public final class Nesting {
  private static final int SAMPLES = 8;

  private record Ring(Polygon polygon, Box box, double area) {
    Box between(double low, double high) {
      return Box.around(3, box.min(0), box.min(1), low, box.max(0), box.max(1), high);
    }
  }

  private Nesting() {}

  /**
   * Gathers each closed outline with its holes, in the order of their first outlines. An island in
   * a hole starts a group of its own.
   */
  public static List<List<Outline>> of(List<Outline> outlines) {
    // Outlines that cross are no holes of each other, so all samples have to lie inside.
    int[] holders = holdersOf(outlines, SAMPLES);
    Map<Integer, List<Outline>> groups = new LinkedHashMap<>();
    for (int i = 0; i < holders.length; i++) {
      int depth = 0;
      for (int holder = holders[i];
          holder >= 0 && outlines.get(i).isClosed();
          holder = holders[holder]) {
        depth++;
      }
      List<Outline> group =
          groups.computeIfAbsent(depth % 2 == 0 ? i : holders[i], none -> new ArrayList<>());
      group.add(depth % 2 == 0 ? 0 : group.size(), outlines.get(i));
    }
    return List.copyOf(groups.values());
  }

  /** Returns for each outline the smallest closed one that holds much of it, or -1. */
  static int[] holdersOf(List<Outline> outlines) {
    return holdersOf(outlines, SAMPLES / 4);
  }

  private static int[] holdersOf(List<Outline> outlines, int leastInside) {
    List<Ring> rings = outlines.stream().map(Nesting::ringOf).toList();
    int[] bySize =
        IntStream.range(0, rings.size())
            .filter(i -> outlines.get(i).isClosed())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> rings.get(i).area))
            .mapToInt(i -> i)
            .toArray();
    // With the rank as the third coordinate, a search can try the next larger ones first.
    double step =
        Box.diagonalRound(rings.stream().map(ring -> ring.between(0, 0))) / (bySize.length + 1);
    BoxTree tree =
        BoxTree.of(
            IntStream.range(0, bySize.length)
                .mapToObj(rank -> rings.get(bySize[rank]).between(rank * step, rank * step))
                .toList());
    int[] holders = new int[rings.size()];
    int[] ranks = new int[rings.size()];
    IntStream.range(0, bySize.length).forEach(rank -> ranks[bySize[rank]] = rank);
    for (int i = 0; i < holders.length; i++) {
      Ring ring = rings.get(i);
      holders[i] = -1;
      for (long from = ranks[i], count = SAMPLES;
          holders[i] < 0 && from < bySize.length;
          from += count, count *= SAMPLES) {
        holders[i] =
            Arrays.stream(tree.touching(ring.between(from * step, (from + count) * step)))
                .map(rank -> bySize[rank])
                .filter(
                    other ->
                        rings.get(other).area > ring.area
                            && rings.get(other).polygon.countEnclosed(ring.polygon, SAMPLES)
                                >= leastInside)
                .findFirst()
                .orElse(-1);
      }
    }
    return holders;
  }

  /** An open outline has no area, so that any closed one can hold it. */
  private static Ring ringOf(Outline outline) {
    DoubleStream.Builder points = DoubleStream.builder();
    for (PlainCurve segment : outline.segments()) {
      PlaneBeziers pieces = new PlaneBeziers(segment.toSpline());
      int steps = pieces.degree() == 1 && outline.isClosed() ? 1 : SAMPLES;
      for (int k = 0; k < pieces.size() * steps; k++) {
        double[] at = pieces.at(k / steps, (double) (k % steps) / steps);
        points.add(at[0]).add(at[1]);
      }
    }
    Polygon polygon = new Polygon(points.build().toArray());
    return new Ring(polygon, polygon.box(), outline.isClosed() ? Math.abs(polygon.area()) : 0);
  }
}
