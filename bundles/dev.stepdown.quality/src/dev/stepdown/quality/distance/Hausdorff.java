package dev.stepdown.quality.distance;

import dev.stepdown.quality.Distance;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures the Hausdorff distance of two models: the furthest that any point of either is from the
 * other. How their faces are split, ordered or stored makes no difference.
 *
 * <p>Every face and every border is sampled, however small. Between samples the result rests on a
 * search, and is not proven.
 */
public final class Hausdorff {
  /** So many elements of each model are asked whether the two meet anywhere. */
  private static final int SCOUTS = 400;

  private Hausdorff() {}

  /** Neither set may be empty. */
  public static Distance between(PointSet first, PointSet second, double toleranceMm) {
    boolean unrelated =
        shareMet(first, second, toleranceMm) == 0 && shareMet(second, first, toleranceMm) == 0;
    List<Sample> there = new OneWay(first, second, toleranceMm, unrelated).samples();
    List<Sample> back = new OneWay(second, first, toleranceMm, unrelated).samples();
    Regions regions = new Regions(beyond(there, toleranceMm), beyond(back, toleranceMm));
    return new Distance(
        largest(there),
        largest(back),
        unrelated,
        unrelated ? List.of(regions.whole()) : regions.connected());
  }

  /** Returns about which share of the elements of one model lies on another. */
  public static double shareMet(PointSet from, PointSet to, double tolerance) {
    OneWay way = new OneWay(from, to, tolerance, false);
    int count = from.elements().size();
    return IntStream.range(0, Math.min(count, SCOUTS))
        .mapToObj(
            i -> from.elements().get((int) ((long) i * count / Math.min(count, SCOUTS))).places())
        .filter(places -> !places.isEmpty())
        .mapToInt(
            places ->
                way.measure(places.get(places.size() / 2), null, tolerance).distance() <= tolerance
                    ? 1
                    : 0)
        .average()
        .orElse(0);
  }

  private static List<Sample> beyond(List<Sample> samples, double tolerance) {
    return samples.stream().filter(sample -> sample.distance() > tolerance).toList();
  }

  private static double largest(List<Sample> samples) {
    return samples.stream().mapToDouble(Sample::distance).max().orElse(0);
  }
}
