package dev.stepdown.format.step.internal.part21;

import java.util.Arrays;

/** A growing list of ints without a box for each, for tables with millions of entries. */
final class IntList {
  private int[] values = new int[64];
  private int size;

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  int get(int index) {
    return values[index];
  }

  int size() {
    return size;
  }
}
