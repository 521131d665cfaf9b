package dev.stepdown.quality.distance;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.Difference;
import dev.stepdown.quality.points.FaceElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers the samples that are beyond the tolerance into connected regions. */
final class Regions {
  private final List<Sample> samples;
  private final int firstCount;

  /** Takes the samples on the first model and those on the second. */
  Regions(List<Sample> ofFirst, List<Sample> ofSecond) {
    samples = Stream.concat(ofFirst.stream(), ofSecond.stream()).toList();
    firstCount = ofFirst.size();
  }

  Difference whole() {
    return differenceOf(IntStream.range(0, samples.size()).boxed().toList());
  }

  /** A sample reaches to its neighbours in its row, and a peak as far as the other model. */
  List<Difference> connected() {
    List<Box> boxes =
        samples.stream()
            .map(sample -> Box.around(3, sample.place().point().toArray()).grown(reachOf(sample)))
            .toList();
    BoxTree tree = BoxTree.of(boxes);
    BitSet taken = new BitSet();
    List<Difference> regions = new ArrayList<>();
    for (int seed = 0; seed < samples.size(); seed = taken.nextClearBit(seed)) {
      List<Integer> members = new ArrayList<>(List.of(seed));
      taken.set(seed);
      for (int next = 0; next < members.size(); next++) {
        Sample one = samples.get(members.get(next));
        tree.anyTouching(
            boxes.get(members.get(next)),
            other -> {
              if (!taken.get(other)
                  && one.place().point().distanceTo(samples.get(other).place().point())
                      <= reachOf(one) + reachOf(samples.get(other))) {
                taken.set(other);
                members.add(other);
              }
              return false;
            });
      }
      regions.add(differenceOf(members));
    }
    regions.sort(Comparator.comparingDouble(region -> -region.distanceMm()));
    return regions;
  }

  private static double reachOf(Sample sample) {
    double spacing = sample.place().spacing();
    return spacing > 0 ? 0.75 * spacing + Math.min(spacing, sample.distance()) : sample.distance();
  }

  private Difference differenceOf(List<Integer> all) {
    List<Integer> members =
        all.stream().sorted(Comparator.comparingDouble(i -> -samples.get(i).distance())).toList();
    Sample worst = samples.get(members.get(0));
    return new Difference(
        kindOf(members),
        Arrays.stream(worst.place().point().toArray()).boxed().toList(),
        worst.distance(),
        Vector3.boxOf(
                members.stream()
                    .map(samples::get)
                    .flatMap(sample -> Stream.of(sample.place().point(), sample.foot().point())))
            .diagonal(),
        names(members, true),
        names(members, false));
  }

  private List<String> names(List<Integer> members, boolean ofFirst) {
    return members.stream()
        .map(
            i ->
                (i < firstCount == ofFirst ? samples.get(i).place() : samples.get(i).foot())
                    .element()
                    .name())
        .distinct()
        .toList();
  }

  /**
   * A point of the first model outside the second was removed, and so was what lies between a point
   * of the second and the first round it.
   */
  private Difference.Kind kindOf(List<Integer> members) {
    for (int i : members) {
      Sample sample = samples.get(i);
      double side =
          sample.foot().element() instanceof FaceElement face
              ? face.sideOf(sample.place().point(), sample.foot())
              : 0;
      if (side != 0) {
        return side > 0 == i < firstCount ? Difference.Kind.REMOVED : Difference.Kind.ADDED;
      }
    }
    return members.stream().allMatch(i -> i < firstCount)
        ? Difference.Kind.REMOVED
        : members.stream().allMatch(i -> i >= firstCount)
            ? Difference.Kind.ADDED
            : Difference.Kind.MOVED;
  }
}
