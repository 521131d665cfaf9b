package dev.stepdown.drawing;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.PlainCurve;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Orders outlines for a cutter. All that lies within an outline comes just before it, since a part
 * that is cut free may shift. Otherwise the nearest comes next, from its nearest joint.
 */
public final class CutOrder {
  private CutOrder() {}

  /**
   * Starts at the origin. Lines and arcs that have been cut already are left out, which may open an
   * outline.
   */
  public static List<Outline> of(List<Outline> outlines, double tolerance) {
    int[] holders = Nesting.holdersOf(outlines);
    Map<Integer, List<Integer>> inner =
        IntStream.range(0, holders.length).boxed().collect(Collectors.groupingBy(i -> holders[i]));
    List<Outline> ordered = new ArrayList<>();
    Deque<Level> levels =
        new ArrayDeque<>(List.of(new Level(-1, inner.getOrDefault(-1, List.of()), outlines)));
    double[] at = new double[3];
    while (!levels.isEmpty()) {
      if (!levels.peek().left.isEmpty()) {
        int next = levels.peek().takeNearest(at);
        levels.push(new Level(next, inner.getOrDefault(next, List.of()), outlines));
      } else if (levels.size() > 1) {
        ordered.add(startingNear(outlines.get(levels.pop().holder), at));
        at = ordered.get(ordered.size() - 1).tip(1);
      } else {
        levels.clear();
      }
    }
    return withoutRepeats(ordered, tolerance);
  }

  /**
   * Returns where the tool may enter: at any joint of a closed outline, and at either end of an
   * open one.
   */
  private static List<double[]> entriesOf(Outline outline) {
    return outline.isClosed()
        ? outline.segments().stream().map(segment -> segment.tip(0)).toList()
        : List.of(outline.tip(0), outline.tip(1));
  }

  /** A closed outline keeps its direction. */
  private static Outline startingNear(Outline outline, double[] at) {
    List<double[]> entries = entriesOf(outline);
    int nearest =
        IntStream.range(0, entries.size())
            .boxed()
            .min(Comparator.comparingDouble(i -> Vectors.distance(at, entries.get(i))))
            .orElseThrow();
    List<PlainCurve> segments = new ArrayList<>(outline.segments());
    if (outline.isClosed()) {
      Collections.rotate(segments, -nearest);
    } else if (nearest == 1) {
      Collections.reverse(segments);
      segments.replaceAll(PlainCurve::reversed);
    }
    return new Outline(outline.name(), outline.layer(), segments);
  }

  private static List<Outline> withoutRepeats(List<Outline> ordered, double tolerance) {
    Overlaps overlaps =
        new Overlaps(
            ordered.stream()
                .flatMap(
                    outline ->
                        outline.segments().stream()
                            .map(
                                segment -> new Piece(new Figure("", "", outline.layer(), segment))))
                .toList(),
            Tidying.SAME_SHARE * tolerance);
    List<Outline> runs = new ArrayList<>();
    int index = 0;
    for (Outline outline : ordered) {
      List<PlainCurve> left = new ArrayList<>();
      for (int end = index + outline.segments().size(); index < end; index++) {
        overlaps.restOf(index).forEach(piece -> left.add(piece.curve()));
        overlaps.draw(index);
      }
      runs.addAll(Outline.runsOf(outline.name(), outline.layer(), left));
    }
    return runs;
  }

  /** The outlines directly within one, as far as they are still to be cut. */
  private static final class Level {
    private final int holder;
    private final Set<Integer> left;
    private List<Entry> entries;
    private BoxTree tree;
    private int inTree;
    private Entry nearest;

    private record Entry(int outline, double[] point) {}

    Level(int holder, List<Integer> members, List<Outline> all) {
      this.holder = holder;
      left = new HashSet<>(members);
      entries =
          members.stream()
              .flatMap(i -> entriesOf(all.get(i)).stream().map(point -> new Entry(i, point)))
              .toList();
    }

    int takeNearest(double[] at) {
      // A search would wade through the outlines that are done.
      if (tree == null || 4 * left.size() < 3 * inTree) {
        entries = entries.stream().filter(entry -> left.contains(entry.outline)).toList();
        tree = BoxTree.ofPoints(entries.stream().map(Entry::point).toList());
        inTree = left.size();
      }
      nearest = null;
      tree.least(at, Double.POSITIVE_INFINITY, 0, i -> offer(entries.get(i), at));
      left.remove(nearest.outline);
      return nearest.outline;
    }

    private double offer(Entry entry, double[] at) {
      if (!left.contains(entry.outline)) {
        return Double.POSITIVE_INFINITY;
      }
      double distance = Vectors.distance(at, entry.point);
      nearest = nearest == null || distance < Vectors.distance(at, nearest.point) ? entry : nearest;
      return distance;
    }
  }
}
