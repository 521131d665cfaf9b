package dev.stepdown.quality.distance;

import dev.stepdown.quality.Difference;
import dev.stepdown.quality.Distance;
import dev.stepdown.quality.points.Element;
import dev.stepdown.quality.points.PointSet;
import dev.stepdown.quality.proof.Twins;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the Hausdorff distance of two models: the furthest that any point of either is from the
 * other. How their faces are split, ordered or stored makes no difference.
 *
 * <p>Every face and every border is sampled, however small, unless it is proven to lie on a twin.
 * Between samples the distance rests on a search.
 */
public final class Hausdorff {
  /** So many elements of each model are asked whether the two meet anywhere. */
  private static final int SCOUTS = 400;

  /** A bound below this share of the tolerance stands for the distance itself. */
  private static final double SETTLED = 0.01;

  private final PointSet first;
  private final PointSet second;
  private final double tolerance;
  private final double settled;
  private final Map<Element, Double> bounds = new IdentityHashMap<>();
  private final boolean unrelated;
  private final List<Sample> there;
  private final List<Sample> back;

  /** What is within some distance needs no closer look. */
  private Hausdorff(PointSet first, PointSet second, double tolerance, double settled) {
    this.first = first;
    this.second = second;
    this.tolerance = tolerance;
    this.settled = settled;
    Coverage.note(Twins.among(first.elements(), second.elements(), tolerance), bounds);
    unrelated =
        bounds.isEmpty()
            && shareMet(first, second, tolerance) == 0
            && shareMet(second, first, tolerance) == 0;
    Predicate<Element> open =
        element -> !(bounds.getOrDefault(element, Double.POSITIVE_INFINITY) <= settled);
    there =
        new OneWay(first, second, tolerance, Math.min(settled, tolerance / 2), unrelated)
            .samples(open);
    back =
        new OneWay(second, first, tolerance, Math.min(settled, tolerance / 2), unrelated)
            .samples(open);
  }

  /** Measures closely. Neither set may be empty. */
  public static Hausdorff between(PointSet first, PointSet second, double toleranceMm) {
    return new Hausdorff(first, second, toleranceMm, SETTLED * toleranceMm);
  }

  /** Measures closely only what is near the tolerance or beyond it. */
  public static Hausdorff judging(PointSet first, PointSet second, double toleranceMm) {
    return new Hausdorff(first, second, toleranceMm, toleranceMm);
  }

  /** Returns the greatest distance that samples show, or the bound of what has not been sampled. */
  public double millimetres() {
    return Math.max(largest(first, there), largest(second, back));
  }

  /** Returns the regions beyond the tolerance, the worst first. */
  public List<Difference> changes() {
    Regions regions = new Regions(beyond(there), beyond(back));
    return unrelated ? List.of(regions.whole()) : regions.connected();
  }

  /** Goes on to prove as much as it can. */
  public Distance proven() {
    Coverage coverage = Coverage.of(first, second, bounds, tolerance, millimetres(), !unrelated);
    return new Distance(
        largest(first, there),
        largest(second, back),
        coverage.share(),
        coverage.boundMm(),
        unrelated,
        changes());
  }

  /** Returns the distances that the first model has from the second, or the other way round. */
  public DistanceField field(boolean onFirst) {
    return onFirst
        ? new DistanceField(first, second, there, tolerance, 1)
        : new DistanceField(second, first, back, tolerance, -1);
  }

  /** Returns about which share of the elements of one model lies on another. */
  public static double shareMet(PointSet from, PointSet to, double tolerance) {
    OneWay way = new OneWay(from, to.indexed(), tolerance, 0, false);
    int count = from.elements().size();
    return IntStream.range(0, Math.min(count, SCOUTS))
        .mapToObj(i -> from.elements().get((int) ((long) i * count / Math.min(count, SCOUTS))))
        .map(element -> (element.borders().isEmpty() ? element : element.borders().get(0)).places())
        .mapToInt(
            places ->
                way.measure(places.get(places.size() / 2), null, tolerance).distance() <= tolerance
                    ? 1
                    : 0)
        .average()
        .orElse(0);
  }

  private List<Sample> beyond(List<Sample> samples) {
    return samples.stream().filter(sample -> sample.distance() > tolerance).toList();
  }

  private double largest(PointSet from, List<Sample> samples) {
    return DoubleStream.concat(
            samples.stream().mapToDouble(Sample::distance),
            from.elements().stream()
                .mapToDouble(element -> bounds.getOrDefault(element, 0.0))
                .filter(bound -> bound <= settled))
        .max()
        .orElse(0);
  }
}
