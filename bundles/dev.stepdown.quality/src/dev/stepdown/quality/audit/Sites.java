package dev.stepdown.quality.audit;

import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.explicit.Placements;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Numbers the places at which the parts of two files stand, so that those which agree to rounding
 * have one number.
 */
final class Sites {
  /** A placement counts by where it puts its origin, and two points that are so far from that. */
  private static final double ARM_MM = 1000;

  /** Placements within this share of the limit are the same. */
  private static final double SAME = 0.02;

  private final Map<Affine, Integer> numbers = new HashMap<>();

  /** A mirror or a scale is not part of a site, since a writer may apply it to the part. */
  Sites(Stream<Affine> placements, double limitMm) {
    List<Affine> all = placements.distinct().toList();
    List<double[]> marks =
        all.stream()
            .map(
                map ->
                    Placements.rigidPartOf(map)
                        .toAffine()
                        .applyToAll(2, new double[] {0, 0, ARM_MM, 0, 0, ARM_MM}))
            .toList();
    List<double[]> keys =
        marks.stream()
            .map(mark -> Vector3.at(mark, 3).plus(Vector3.at(mark, 6)).times(0.5).toArray())
            .toList();
    BoxTree tree = BoxTree.ofPoints(keys);
    for (int i = 0; i < all.size(); i++) {
      if (numbers.putIfAbsent(all.get(i), i) == null) {
        for (int k : tree.near(keys.get(i), SAME * limitMm)) {
          if (Vectors.distance(marks.get(i), marks.get(k)) <= SAME * limitMm) {
            numbers.putIfAbsent(all.get(k), i);
          }
        }
      }
    }
  }

  /** Gathers some things by their sites, in their order. */
  <T> Map<Integer, List<T>> gather(List<T> things, Function<T, Affine> placement) {
    return things.stream()
        .collect(
            Collectors.groupingBy(
                each -> numbers.get(placement.apply(each)),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /**
   * Returns what is equal for copies of the same bodies. To compare their content would be slow,
   * and their records are as good.
   */
  static Object kindOf(List<PlacedBody> bodies) {
    return bodies.stream()
        .map(
            each ->
                List.of(
                    each.part(),
                    each.body().source(),
                    each.body().faces().count(),
                    Placements.restOf(each.toWorld())))
        .toList();
  }
}
