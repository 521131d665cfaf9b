package dev.stepdown.drawing;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import dev.stepdown.geometry.algebra.Polygon;
import dev.stepdown.geometry.parametric.PlainCurve;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gathers each closed outline with the holes in it, so that they can be one path. */
public final class Nesting {
  private static final int SAMPLES = 8;

  private record Ring(int index, Polygon polygon, Box box) {}

  private Nesting() {}

  /**
   * Returns the groups in the order of their first outlines. An island in a hole starts a group of
   * its own.
   */
  public static List<List<Outline>> of(List<Outline> outlines) {
    List<Ring> rings =
        IntStream.range(0, outlines.size())
            .filter(i -> outlines.get(i).isClosed())
            .mapToObj(i -> ringOf(i, outlines.get(i)))
            .sorted(Comparator.comparingDouble(ring -> ring.box.min(0)))
            .toList();
    int[] owners = IntStream.range(0, outlines.size()).toArray();
    List<Ring> open = new ArrayList<>();
    for (Ring ring : rings) {
      open.removeIf(earlier -> earlier.box.max(0) < ring.box.min(0));
      // Of those that hold it, the one that starts last is the innermost.
      open.stream()
          .filter(earlier -> holds(earlier, ring))
          .reduce((outer, inner) -> inner)
          .filter(holder -> owners[holder.index] == holder.index)
          .ifPresent(holder -> owners[ring.index] = holder.index);
      open.add(ring);
    }
    Map<Integer, List<Outline>> groups = new LinkedHashMap<>();
    for (int i = 0; i < owners.length; i++) {
      List<Outline> group = groups.computeIfAbsent(owners[i], none -> new ArrayList<>());
      group.add(owners[i] == i ? 0 : group.size(), outlines.get(i));
    }
    return List.copyOf(groups.values());
  }

  private static Ring ringOf(int index, Outline outline) {
    DoubleStream.Builder points = DoubleStream.builder();
    for (PlainCurve segment : outline.segments()) {
      PlaneBeziers pieces = new PlaneBeziers(segment.toSpline());
      int steps = pieces.degree() == 1 ? 1 : SAMPLES;
      for (int k = 0; k < pieces.size() * steps; k++) {
        double[] at = pieces.at(k / steps, (double) (k % steps) / steps);
        points.add(at[0]).add(at[1]);
      }
    }
    double[] all = points.build().toArray();
    return new Ring(index, new Polygon(all), Box.around(2, all));
  }

  /** Outlines that cross are no holes of each other, so several points have to lie inside. */
  private static boolean holds(Ring outer, Ring inner) {

    return outer.box.max(0) >= inner.box.max(0)
        && outer.box.min(1) <= inner.box.min(1)
        && outer.box.max(1) >= inner.box.max(1)
        && outer.polygon.countEnclosed(inner.polygon, SAMPLES) == SAMPLES;
  }
}
