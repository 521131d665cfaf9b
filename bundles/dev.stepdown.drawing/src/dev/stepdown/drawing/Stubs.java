package dev.stepdown.drawing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the pieces that are in no closed outline, by peeling off those with a free tip until none
 * is left.
 */
final class Stubs {
  private final BitSet peeled = new BitSet();

  /** Takes the tips that are paired already, and the pairs that could be. */
  Stubs(int[] partners, List<Pairing.Pair> pairs) {
    List<List<Integer>> meeting =
        Arrays.stream(partners)
            .<List<Integer>>mapToObj(
                partner -> new ArrayList<>(partner < 0 ? List.of() : List.of(partner)))
            .toList();
    for (Pairing.Pair pair : pairs) {
      meeting.get(pair.one()).add(pair.other());
      meeting.get(pair.other()).add(pair.one());
    }
    int[] supports = meeting.stream().mapToInt(List::size).toArray();
    Deque<Integer> free =
        IntStream.range(0, supports.length)
            .filter(tip -> supports[tip] == 0)
            .boxed()
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!free.isEmpty()) {
      int piece = free.pop() / 2;
      if (!peeled.get(piece)) {
        peeled.set(piece);
        for (int tip = 2 * piece; tip < 2 * piece + 2; tip++) {
          for (int other : meeting.get(tip)) {
            if (--supports[other] == 0) {
              free.push(other);
            }
          }
        }
      }
    }
  }

  /** Tells whether a pair would lead out of a closed outline. */
  boolean leadsAstray(Pairing.Pair pair) {
    return peeled.get(pair.one() / 2) != peeled.get(pair.other() / 2);
  }
}
