package dev.stepdown.drawing;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Pairs the tips of a drawing's pieces, the closest first. Tip 2i is the start of piece i, and 2i +
 * 1 its end.
 */
public final class Pairing {
  /** Where more tips than this coincide, to try all pairs would take too long. */
  private static final int CROWD = 8;

  private final List<Piece> pieces;
  private final Function<Figure, Object> kind;
  private final int[] partners;
  private final double reach;
  private final BitSet branching = new BitSet();

  record Pair(int one, int other, double gap) {}

  /** A piece in a chain, which may run through it from its end. */
  public record Link(int piece, boolean reversed) {}

  /**
   * Only pieces of one kind are paired. Tips that meet to rounding are paired before all others, so
   * that no short piece is passed over. A stub never takes the place of a piece that closes an
   * outline.
   */
  public Pairing(List<Piece> pieces, Function<Figure, Object> kind, double same, double reach) {
    this.pieces = pieces;
    this.kind = kind;
    this.reach = reach;
    partners = new int[2 * pieces.size()];
    Arrays.fill(partners, -1);
    pairCrowds(same);
    Comparator<Pair> asInFile =
        Comparator.comparingInt(pair -> Math.abs(pair.one / 2 - pair.other / 2));
    pairsWithin(same).stream()
        .filter(pair -> isShort(pair.one) || isShort(pair.other))
        .sorted(asInFile)
        .forEach(pair -> join(pair.one, pair.other));
    List<Pair> pairs = pairsWithin(reach);
    Stubs stubs = new Stubs(partners, pairs);
    pairs.sort(
        Comparator.comparing(stubs::leadsAstray)
            .thenComparingDouble(pair -> Math.max(same, pair.gap))
            .thenComparing(asInFile));
    pairs.forEach(pair -> join(pair.one, pair.other));
    pairs.stream()
        .filter(stubs::leadsAstray)
        .forEach(
            pair -> {
              branching.set(pair.one);
              branching.set(pair.other);
            });
  }

  /** Tells whether a chain with two free tips branches off a closed outline. */
  boolean isStub(int first, int last) {
    return branching.get(first) != branching.get(last);
  }

  private boolean isShort(int tip) {
    return pieces.get(tip / 2).box().diagonal() <= 2 * reach;
  }

  public double[] point(int tip) {
    return pieces.get(tip / 2).tip(tip % 2);
  }

  /** Returns -1 for a free tip. */
  public int partnerOf(int tip) {
    return partners[tip];
  }

  /** The tips in one cube all meet, and of those the neighbours in the file go together. */
  private void pairCrowds(double same) {
    Map<List<Object>, List<Integer>> cubes =
        IntStream.range(0, partners.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    tip ->
                        List.of(
                            kindOf(tip),
                            Vector3.of(
                                Arrays.stream(point(tip))
                                    .map(x -> Math.rint(2 * x / same))
                                    .toArray()))));
    for (List<Integer> crowd : cubes.values()) {
      for (int step : crowd.size() > CROWD ? new int[] {0, Integer.MAX_VALUE} : new int[0]) {
        crowd.removeIf(tip -> partners[tip] >= 0);
        for (int i = 1; i < crowd.size(); i++) {
          if (crowd.get(i) / 2 - crowd.get(i - 1) / 2 <= step) {
            join(crowd.get(i - 1), crowd.get(i));
          }
        }
      }
    }
  }

  private Object kindOf(int tip) {
    return kind.apply(pieces.get(tip / 2).figure());
  }

  private List<Pair> pairsWithin(double distance) {
    int[] free = IntStream.range(0, partners.length).filter(tip -> partners[tip] < 0).toArray();
    BoxTree tree = BoxTree.ofPoints(Arrays.stream(free).mapToObj(this::point).toList());
    List<Pair> pairs = new ArrayList<>();
    for (int tip : free) {
      for (int near : tree.near(point(tip), distance)) {
        int other = free[near];
        double gap = Vectors.distance(point(tip), point(other));
        if (other < tip
            && gap <= distance
            && kindOf(tip).equals(kindOf(other))
            && (tip / 2 != other / 2 || pieces.get(tip / 2).box().diagonal() > 2 * gap)) {
          pairs.add(new Pair(other, tip, gap));
        }
      }
    }
    return pairs;
  }

  private void join(int one, int other) {
    if (partners[one] < 0 && partners[other] < 0) {
      partners[one] = other;
      partners[other] = one;
    }
  }

  /** Returns the chains in the order of their earliest pieces, which they run along. */
  public List<List<Link>> chains() {
    BitSet done = new BitSet();
    List<List<Link>> chains = new ArrayList<>();
    for (int piece = 0; piece < pieces.size(); piece = done.nextClearBit(piece)) {
      Deque<Link> chain = new ArrayDeque<>(List.of(new Link(piece, false)));
      done.set(piece);
      for (int tip = partners[2 * piece + 1];
          tip >= 0 && !done.get(tip / 2);
          tip = partners[tip ^ 1]) {
        chain.addLast(new Link(tip / 2, tip % 2 == 1));
        done.set(tip / 2);
      }
      for (int tip = partners[2 * piece]; tip >= 0 && !done.get(tip / 2); tip = partners[tip ^ 1]) {
        chain.addFirst(new Link(tip / 2, tip % 2 == 0));
        done.set(tip / 2);
      }
      chains.add(List.copyOf(chain));
    }
    return chains;
  }
}
