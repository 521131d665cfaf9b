package dev.stepdown.quality.check;

import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Pieces that follow on from each other. Tip 2i is the start of piece i, and 2i + 1 its end. The
 * check shares no code with the drawings that it judges, so this is not theirs.
 */
final class Chains {
  private final List<Vector3> tips;
  private final int[] partners;
  private final int[] free;
  private final BoxTree freeTree;

  /**
   * A piece goes on with the next in the file where it can, and otherwise with the nearest within
   * some reach.
   */
  Chains(List<Vector3> tips, double reach) {
    this.tips = tips;
    partners = new int[tips.size()];
    Arrays.fill(partners, -1);
    for (int tip = 1, first = 0; tip < partners.length; tip += 2) {
      // A run that has closed is an outline, even if the next starts at the same point.
      boolean closes = tips.get(tip).distanceTo(tips.get(first)) <= reach / 100;
      if (closes) {
        join(tip, first);
      } else if (tip + 1 < partners.length
          && tips.get(tip).distanceTo(tips.get(tip + 1)) <= reach / 100) {
        join(tip, tip + 1);
      }
      first = partners[tip] == tip + 1 ? first : tip + 1;
    }
    for (double within : new double[] {reach / 100, reach}) {
      int[] left = IntStream.range(0, partners.length).filter(this::isFree).toArray();
      BoxTree tree = treeOf(left);
      for (int tip : left) {
        if (isFree(tip)) {
          Arrays.stream(tree.near(tips.get(tip).toArray(), within))
              .map(k -> left[k])
              .filter(other -> other != tip && isFree(other) && distance(tip, other) <= within)
              .boxed()
              .min(Comparator.comparingDouble(other -> distance(tip, other)))
              .ifPresent(other -> join(tip, other));
        }
      }
    }
    free = IntStream.range(0, partners.length).filter(this::isFree).toArray();
    freeTree = treeOf(free);
  }

  private BoxTree treeOf(int[] some) {
    return BoxTree.ofPoints(Arrays.stream(some).mapToObj(tip -> tips.get(tip).toArray()).toList());
  }

  private double distance(int one, int other) {
    return tips.get(one).distanceTo(tips.get(other));
  }

  private void join(int one, int other) {
    partners[one] = other;
    partners[other] = one;
  }

  boolean isFree(int tip) {
    return partners[tip] < 0;
  }

  /** Returns how far a free tip is from the nearest other. */
  double gapAt(int tip) {
    return freeTree.least(
        tips.get(tip).toArray(),
        Double.POSITIVE_INFINITY,
        0,
        k -> free[k] == tip ? Double.POSITIVE_INFINITY : distance(tip, free[k]));
  }

  /** Returns for each chain the tips by which it enters its pieces. */
  List<List<Integer>> all() {
    BitSet done = new BitSet();
    List<List<Integer>> chains = new ArrayList<>();
    IntStream.concat(Arrays.stream(free), IntStream.range(0, partners.length))
        .forEach(
            start -> {
              List<Integer> chain = new ArrayList<>();
              for (int tip = start; tip >= 0 && !done.get(tip / 2); tip = partners[tip ^ 1]) {
                chain.add(tip);
                done.set(tip / 2);
              }
              chains.addAll(chain.isEmpty() ? List.of() : List.of(chain));
            });
    return chains;
  }
}
