package dev.stepdown.format.step.internal.part21;

import java.util.Arrays;

/** Finds a record by its instance number; an open-addressed table with no box for each entry. */
final class IdTable {
  private final long[] ids;
  private final int[] slots;

  IdTable(long[] ids) {
    this.ids = ids;
    this.slots = new int[Integer.highestOneBit(ids.length + 1) * 4];
    Arrays.fill(slots, -1);
  }

  /** Enters a record, and returns the one that had its number before, or -1. */
  int put(int record) {
    int slot = slot(ids[record]);
    int before = slots[slot];
    slots[slot] = record;
    return before;
  }

  /** Returns the record with a number, or -1. */
  int find(long id) {
    return slots[slot(id)];
  }

  private int slot(long id) {
    // Neighbouring numbers are mostly used together, so runs of them share a cache line.
    int slot =
        (int) ((((id >>> 3) * 0x9E3779B97F4A7C15L) >>> 33 << 3) + (id & 7)) & (slots.length - 1);
    while (slots[slot] >= 0 && ids[slots[slot]] != id) {
      slot = (slot + 9) & (slots.length - 1);
    }
    return slot;
  }
}
