package dev.stepdown.brep.layout;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Loop;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts the coedges of a loop end to end, where a file's flags or its order do not. */
public final class LoopOrder {
  /** Gaps that add up to less than this share of a loop are only the file's accuracy. */
  private static final double CLOSED = 1e-2;

  /** Another order is taken only if it leaves less than this share of the gaps. */
  private static final double BETTER = 0.1;

  /** The search for another order takes time that grows with the square of this. */
  private static final int MOST_REORDERED = 2000;

  private LoopOrder() {}

  /** Returns the very same loop if it closes as it is, or in no other way. */
  public static Loop of(Loop loop) {
    List<Coedge> given = loop.coedges();
    double gaps = gapsOf(given);
    if (gaps == 0
        || gaps
            <= CLOSED
                * given.stream()
                    .mapToDouble(use -> use.start().point().distanceTo(use.end().point()))
                    .sum()) {
      return loop;
    }
    return Stream.of(false, true)
        .filter(anyOrder -> !anyOrder || given.size() <= MOST_REORDERED)
        .map(
            anyOrder ->
                Stream.of(given.get(0), given.get(0).reversed())
                    .map(first -> from(first, given, anyOrder))
                    .min(Comparator.comparingDouble(LoopOrder::gapsOf))
                    .orElseThrow())
        .filter(other -> gapsOf(other) < BETTER * gaps)
        .findFirst()
        .map(loop::with)
        .orElse(loop);
  }

  private static List<Coedge> from(Coedge first, List<Coedge> given, boolean anyOrder) {
    List<Coedge> chain = new ArrayList<>(List.of(first));
    List<Coedge> left = new LinkedList<>(given.subList(1, given.size()));
    while (!left.isEmpty()) {
      Vector3 end = chain.get(chain.size() - 1).end().point();
      Coedge next =
          left.stream()
              .limit(anyOrder ? left.size() : 1)
              .min(
                  Comparator.comparingDouble(
                      use ->
                          Math.min(
                              end.distanceTo(use.start().point()),
                              end.distanceTo(use.end().point()))))
              .orElseThrow();
      left.remove(next);
      chain.add(
          end.distanceTo(next.start().point()) <= end.distanceTo(next.end().point())
              ? next
              : next.reversed());
    }
    return chain;
  }

  private static double gapsOf(List<Coedge> coedges) {
    return IntStream.range(0, coedges.size())
        .mapToDouble(
            i ->
                coedges
                    .get(i)
                    .end()
                    .point()
                    .distanceTo(coedges.get((i + 1) % coedges.size()).start().point()))
        .sum();
  }
}
