package dev.stepdown.exchange.internal.export;

import dev.stepdown.geometry.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Pairs the tips of a drawing's pieces, the closest first. Tip 2i is the start of piece i, and 2i +
 * 1 its end.
 */
final class Pairing {
  /** Bounds the work where thousands of tips coincide. */
  private static final int MAX_NEIGHBOURS = 64;

  private final List<Piece> pieces;
  private final int[] partners;

  private record Pair(int one, int other, double gap) {}

  /** A piece in a chain, which may run through it from its end. */
  record Link(int piece, boolean reversed) {}

  /**
   * Tips that meet to rounding are paired before all others, so that no short piece is passed over.
   */
  Pairing(List<Piece> pieces, double same, double reach) {
    this.pieces = pieces;
    partners = new int[2 * pieces.size()];
    Arrays.fill(partners, -1);
    pair(same, Comparator.comparingInt(pair -> Math.abs(pair.one / 2 - pair.other / 2)));
    pair(reach, Comparator.comparingDouble(Pair::gap));
  }

  double[] point(int tip) {
    return pieces.get(tip / 2).tip(tip % 2);
  }

  /** Returns -1 for a free tip. */
  int partnerOf(int tip) {
    return partners[tip];
  }

  private void pair(double reach, Comparator<Pair> order) {
    Map<List<Long>, List<Integer>> cells = new HashMap<>();
    List<Pair> pairs = new ArrayList<>();
    for (int tip = 0; tip < partners.length; tip++) {
      if (partners[tip] >= 0) {
        continue;
      }
      long x = Math.round(point(tip)[0] / (2 * reach));
      long y = Math.round(point(tip)[1] / (2 * reach));
      long sideX = point(tip)[0] / (2 * reach) < x ? -1 : 1;
      long sideY = point(tip)[1] / (2 * reach) < y ? -1 : 1;
      for (int k = 0; k < 4; k++) {
        List<Integer> near =
            cells.getOrDefault(List.of(x + k % 2 * sideX, y + k / 2 * sideY), List.of());
        for (int other : near.subList(Math.max(0, near.size() - MAX_NEIGHBOURS), near.size())) {
          double gap = Vectors.distance(point(tip), point(other));
          Piece piece = pieces.get(tip / 2);
          if (gap <= reach
              && piece.isLike(pieces.get(other / 2))
              && (tip / 2 != other / 2 || piece.box().diagonal() > 2 * gap)) {
            pairs.add(new Pair(other, tip, gap));
          }
        }
      }
      cells.computeIfAbsent(List.of(x, y), none -> new ArrayList<>()).add(tip);
    }
    pairs.sort(order);
    for (Pair pair : pairs) {
      if (partners[pair.one] < 0 && partners[pair.other] < 0) {
        partners[pair.one] = pair.other;
        partners[pair.other] = pair.one;
      }
    }
  }

  /** Returns the chains in the order of their earliest pieces, which they run along. */
  List<List<Link>> chains() {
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
