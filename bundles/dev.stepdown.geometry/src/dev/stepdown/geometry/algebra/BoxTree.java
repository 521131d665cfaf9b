package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.Box;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds which of many boxes in space touch another. It is a hierarchy that is halved at the median
 * of its longest side.
 */
public final class BoxTree {
  private static final int LEAF = 4;

  /**
   * The least and the greatest coordinates of each box, and likewise of each node. Node k has the
   * children 2k + 1 and 2k + 2.
   */
  private final double[] boxes;

  private final double[] nodes;
  private final int[] order;

  private BoxTree(double[] boxes) {
    this.boxes = boxes;
    order = IntStream.range(0, boxes.length / 6).toArray();
    nodes = new double[6 * 4 * Integer.highestOneBit(order.length / LEAF + 1)];
    build(0, 0, order.length);
  }

  public static BoxTree of(List<Box> all) {
    double[] boxes = new double[6 * all.size()];
    Arrays.setAll(boxes, k -> k % 6 < 3 ? all.get(k / 6).min(k % 3) : all.get(k / 6).max(k % 3));
    return new BoxTree(boxes);
  }

  /** Takes points of three coordinates. */
  public static BoxTree ofPoints(List<double[]> points) {
    double[] boxes = new double[6 * points.size()];
    Arrays.setAll(boxes, k -> points.get(k / 6)[k % 3]);
    return new BoxTree(boxes);
  }

  private void build(int node, int from, int to) {
    int longest = 0;
    for (int axis = 0, at = 6 * node; axis < 3; axis++, at++) {
      nodes[at] = Double.POSITIVE_INFINITY;
      nodes[at + 3] = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        double low = boxes[6 * order[i] + axis];
        double high = boxes[6 * order[i] + 3 + axis];
        nodes[at] = low < nodes[at] ? low : nodes[at];
        nodes[at + 3] = high > nodes[at + 3] ? high : nodes[at + 3];
      }
      longest =
          nodes[at + 3] - nodes[at] > nodes[6 * node + longest + 3] - nodes[6 * node + longest]
              ? axis
              : longest;
    }
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      select(from, to - 1, middle, longest);
      build(2 * node + 1, from, middle);
      build(2 * node + 2, middle, to);
    }
  }

  /** Hoare's selection, which puts the boxes with lower middles before some place. */
  private void select(int first, int last, int place, int axis) {
    for (int low = first, high = last; low < high; ) {
      double pivot = middleOf(place, axis);
      int i = low;
      int j = high;
      while (i <= j) {
        while (middleOf(i, axis) < pivot) {
          i++;
        }
        while (middleOf(j, axis) > pivot) {
          j--;
        }
        if (i <= j) {
          int swapped = order[i];
          order[i++] = order[j];
          order[j--] = swapped;
        }
      }
      low = j < place ? i : low;
      high = place < i ? j : high;
    }
  }

  private double middleOf(int index, int axis) {
    return boxes[6 * order[index] + axis] + boxes[6 * order[index] + 3 + axis];
  }

  /** Tests the index of each box that touches another, in no set order, until one passes. */
  public boolean anyTouching(Box other, IntPredicate test) {
    return any(0, 0, order.length, other, test);
  }

  private boolean any(int node, int from, int to, Box other, IntPredicate test) {
    if (!touches(nodes, node, other)) {
      return false;
    } else if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      return any(2 * node + 1, from, middle, other, test)
          || any(2 * node + 2, middle, to, other, test);
    }
    for (int i = from; i < to; i++) {
      if (touches(boxes, order[i], other) && test.test(order[i])) {
        return true;
      }
    }
    return false;
  }

  private static boolean touches(double[] all, int index, Box other) {
    for (int axis = 0; axis < 3; axis++) {
      if (!(all[6 * index + axis] <= other.max(axis)
          && all[6 * index + 3 + axis] >= other.min(axis))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the rising indices of the boxes that touch another. */
  public int[] touching(Box other) {
    IntStream.Builder found = IntStream.builder();
    anyTouching(
        other,
        index -> {
          found.add(index);
          return false;
        });
    int[] indices = found.build().toArray();
    Arrays.sort(indices);
    return indices;
  }

  /** Does the same for the cube that reaches so far from a point. */
  public int[] near(double[] point, double reach) {
    return touching(Box.around(3, point).grown(reach));
  }

  /**
   * Returns the least of a start and of some distances of a point from what the boxes hold. Near
   * boxes are asked first, and none that is further off than the least so far.
   *
   * @param enough the search ends once it has found this or less
   */
  public double least(double[] point, double start, double enough, IntToDoubleFunction distance) {
    return least(0, 0, order.length, point, start, enough, distance);
  }

  private double least(
      int node,
      int from,
      int to,
      double[] point,
      double start,
      double enough,
      IntToDoubleFunction distance) {
    double least = start;
    if (to - from <= LEAF) {
      for (int i = from; i < to && least > enough; i++) {
        least =
            gap(boxes, order[i], point) < least
                ? Math.min(least, distance.applyAsDouble(order[i]))
                : least;
      }
      return least;
    }
    int middle = (from + to) >>> 1;
    double low = gap(nodes, 2 * node + 1, point);
    double high = gap(nodes, 2 * node + 2, point);
    for (int turn = 0; turn < 2 && least > enough; turn++) {
      if (turn == 0 == low <= high) {
        least =
            low < least ? least(2 * node + 1, from, middle, point, least, enough, distance) : least;
      } else {
        least =
            high < least ? least(2 * node + 2, middle, to, point, least, enough, distance) : least;
      }
    }
    return least;
  }

  private static double gap(double[] all, int index, double[] point) {
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      double below = all[6 * index + axis] - point[axis];
      double above = point[axis] - all[6 * index + 3 + axis];
      double gap = below > 0 ? below : above > 0 ? above : 0;
      square += gap * gap;
    }
    return Math.sqrt(square);
  }
}
