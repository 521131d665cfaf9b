package dev.stepdown.quality.distance;

import dev.stepdown.geometry.work.Workers;
import dev.stepdown.quality.points.Element;
import dev.stepdown.quality.points.FaceElement;
import dev.stepdown.quality.points.Facet;
import dev.stepdown.quality.points.Place;
import dev.stepdown.quality.points.PointSet;
import dev.stepdown.quality.proof.Enclosure;
import dev.stepdown.quality.proof.Twins;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** For which share of two models a bound on their distance is proven. */
record Coverage(double share, double boundMm) {
  private static final Coverage NONE = new Coverage(0, 0);

  /** Beyond the tolerance, the bound to prove is this many times the greatest distance found. */
  private static final double ABOVE = 1.045;

  /**
   * All faces together get so many cells, which take about half a second, and each at least the
   * second number.
   */
  private static final int CELLS = 60_000;

  private static final int LEAST_CELLS = 300;

  /** Notes the least bound of each element of some pairs. */
  static void note(List<Twins.Pair> pairs, Map<Element, Double> bounds) {
    pairs.forEach(
        pair ->
            Stream.of(pair.first(), pair.second())
                .forEach(each -> bounds.merge(each, pair.boundMm(), Math::min)));
  }

  /** Takes the bounds of the twins that are known. Nothing is proven of a mesh. */
  static Coverage of(
      PointSet first,
      PointSet second,
      Map<Element, Double> known,
      double tolerance,
      double found,
      boolean subdivides) {
    List<Element> all =
        Stream.concat(first.elements().stream(), second.elements().stream()).toList();
    if (all.stream().anyMatch(Facet.class::isInstance)) {
      return NONE;
    }
    double limit = found <= tolerance ? tolerance : ABOVE * found;
    Map<Element, Double> bounds = new IdentityHashMap<>(known);
    if (limit > tolerance) {
      note(Twins.among(without(first, bounds), without(second, bounds), limit), bounds);
    }
    Map<Element, Enclosure.Proof> proofs = new IdentityHashMap<>();
    bounds.forEach((element, bound) -> proofs.put(element, new Enclosure.Proof(1, bound)));
    int cells = Math.max(LEAST_CELLS, CELLS / Math.max(1, all.size() - bounds.size()));
    for (PointSet from : List.of(first, second)) {
      List<Element> rest = without(from, bounds);
      Enclosure search = new Enclosure(from == first ? second : first, limit, cells);
      Iterator<Enclosure.Proof> made =
          Workers.map(
                  rest,
                  element ->
                      subdivides && element instanceof FaceElement face
                          ? search.of(face)
                          : new Enclosure.Proof(0, 0))
              .iterator();
      rest.forEach(element -> proofs.put(element, made.next()));
    }
    double bound = proofs.values().stream().mapToDouble(Enclosure.Proof::boundMm).max().orElse(0);
    return proofs.values().stream().allMatch(proof -> proof.share() == 1)
        ? new Coverage(1, bound)
        : new Coverage(Math.min(Math.nextDown(1.0), shareOf(all, proofs)), bound);
  }

  private static List<Element> without(PointSet set, Map<Element, Double> done) {
    return set.elements().stream().filter(each -> !done.containsKey(each)).toList();
  }

  private static double shareOf(List<Element> all, Map<Element, Enclosure.Proof> proofs) {
    boolean hasFaces = all.stream().anyMatch(FaceElement.class::isInstance);
    List<Double> sizes =
        Workers.map(
            all,
            element ->
                element instanceof FaceElement face
                    ? face.area()
                    : hasFaces ? 0 : element.places().stream().mapToDouble(Place::spacing).sum());
    return IntStream.range(0, all.size())
            .mapToDouble(i -> sizes.get(i) * proofs.get(all.get(i)).share())
            .sum()
        / (sizes.stream().mapToDouble(size -> size).sum() + Double.MIN_NORMAL);
  }
}
