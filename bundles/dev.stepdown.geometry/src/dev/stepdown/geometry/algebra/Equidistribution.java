package dev.stepdown.geometry.algebra;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Places breaks so that every span gets the same share of the error, after de Boor's NEWNOT. */
public final class Equidistribution {
  /** A span with almost no error would otherwise grow over its neighbours in one step. */
  private static final double LEAST_SHARE_OF_MEAN = 0.2;

  private Equidistribution() {}

  /**
   * Returns breaks for a number of spans, with the anchors among them.
   *
   * @param pull how far to trust the trial's errors, from 0 (keep its spacing) to 1
   */
  public static double[] breaks(Spread trial, double[] anchors, int spans, double pull) {
    double[] old = trial.breaks();
    double mean = Math.max(Double.MIN_NORMAL, trial.demand() / trial.spans());
    double[] mass = new double[old.length];
    for (int i = 1; i < old.length; i++) {
      mass[i] =
          mass[i - 1]
              + StrictMath.pow(Math.max(LEAST_SHARE_OF_MEAN, trial.demands()[i - 1] / mean), pull);
    }
    int[] anchorAt = Arrays.stream(anchors).mapToInt(t -> Arrays.binarySearch(old, t)).toArray();
    double[] sectionMass = new double[anchors.length - 1];
    Arrays.setAll(sectionMass, k -> mass[anchorAt[k + 1]] - mass[anchorAt[k]]);
    int[] counts = apportion(sectionMass, spans);
    double[] breaks = new double[Math.max(spans, counts.length) + 1];
    int at = 0;
    for (int k = 0; k < counts.length; k++) {
      breaks[at++] = anchors[k];
      int span = anchorAt[k];
      for (int j = 1; j < counts[k]; j++) {
        double wanted = mass[anchorAt[k]] + sectionMass[k] * j / counts[k];
        while (mass[span + 1] < wanted) {
          span++;
        }
        double share = (wanted - mass[span]) / (mass[span + 1] - mass[span]);
        breaks[at++] = Math.min(old[span + 1], old[span] + share * (old[span + 1] - old[span]));
      }
    }
    breaks[at] = anchors[counts.length];
    // Rounding can make breaks equal.
    return PointGrid.merged(breaks);
  }

  /** Returns the trial's breaks with each span that misses the tolerance cut in two. */
  public static double[] halveFailing(Spread trial) {
    double[] old = trial.breaks();
    DoubleStream.Builder breaks = DoubleStream.builder().add(old[0]);
    for (int i = 1; i < old.length; i++) {
      if (trial.demands()[i - 1] > 1) {
        breaks.add(old[i - 1] + (old[i] - old[i - 1]) / 2);
      }
      breaks.add(old[i]);
    }
    return PointGrid.merged(breaks.build().toArray());
  }

  /**
   * Returns the breaks less one free knot: the one with the given rank by the error on both its
   * sides.
   */
  public static Optional<double[]> withoutCalmKnot(Spread spread, double[] anchors, int rank) {
    double[] old = spread.breaks();
    return IntStream.range(1, spread.spans())
        .filter(i -> Arrays.binarySearch(anchors, old[i]) < 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> spread.demands()[i - 1] + spread.demands()[i]))
        .skip(rank)
        .findFirst()
        .map(
            dropped ->
                IntStream.range(0, old.length)
                    .filter(i -> i != dropped)
                    .mapToDouble(i -> old[i])
                    .toArray());
  }

  /** Returns the breaks with every span cut in two. */
  public static double[] halveAll(double[] old) {
    DoubleStream.Builder breaks = DoubleStream.builder().add(old[0]);
    for (int i = 1; i < old.length; i++) {
      breaks.add(old[i - 1] + (old[i] - old[i - 1]) / 2).add(old[i]);
    }
    return PointGrid.merged(breaks.build().toArray());
  }

  /** Gives each section one span, and each further span to the section that is worst off. */
  private static int[] apportion(double[] masses, int spans) {
    if (masses.length == 1) {
      return new int[] {Math.max(1, spans)};
    }
    int[] counts = new int[masses.length];
    Arrays.fill(counts, 1);
    PriorityQueue<Integer> worstFirst =
        new PriorityQueue<>(Comparator.comparingDouble(k -> -masses[k] / counts[k]));
    IntStream.range(0, masses.length).forEach(worstFirst::add);
    for (int given = masses.length; given < spans; given++) {
      int section = worstFirst.remove();
      counts[section]++;
      worstFirst.add(section);
    }
    return counts;
  }
}
