package dev.stepdown.fit;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Reads and makes the numbers of test cases. */
final class Numbers {
  private Numbers() {}

  static double[] of(String list) {
    return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
  }

  static double[] random(long seed, int count) {
    return new Random(seed).doubles(count, -10, 10).toArray();
  }

  static double distance(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i])).sum());
  }
}
