package dev.stepdown.format.step.internal;

import dev.stepdown.format.step.internal.part21.IntList;

/**
 * The records that one representation leads to, or the original of one replica, sorted by what they
 * are. Nothing of them has been parsed.
 */
final class Items {
  /** The representation whose unit and uncertainty apply. */
  final int representation;

  /** That representation, or the replica. */
  final int holder;

  final IntList geometry = new IntList();
  final IntList placers = new IntList();
  final IntList cutters = new IntList();

  /** Whether curves and surfaces are tied together here, so that there can be gaps. */
  boolean hasTopology;

  Items(int representation, int holder) {
    this.representation = representation;
    this.holder = holder;
  }
}
