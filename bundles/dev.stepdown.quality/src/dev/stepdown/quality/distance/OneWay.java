package dev.stepdown.quality.distance;

import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.quality.points.CurveElement;
import dev.stepdown.quality.points.Element;
import dev.stepdown.quality.points.FaceElement;
import dev.stepdown.quality.points.Facet;
import dev.stepdown.quality.points.Place;
import dev.stepdown.quality.points.PointSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the places at which one model is furthest from another. It samples each element, looks
 * beside each border of the other model, where a hole of any size would be, and climbs from the
 * worst samples to their peaks.
 */
final class OneWay {
  /** Distances below this share of the tolerance are not worked out more closely. */
  private static final double NEGLIGIBLE = 0.002;

  /**
   * A hole whose radius is beyond the tolerance holds a point at this many tolerances from its rim
   * that is more than a third of one away.
   */
  private static final double BESIDE = 1.5;

  /**
   * So many peaks of an element are climbed if they are beyond the tolerance, and one otherwise.
   */
  private static final int MOST_PEAKS = 8;

  /** A climb ends when its step is this share of the distance. */
  private static final double LAST_STEP = 0.002;

  /**
   * A mesh has very many peaks, which its samples miss by little, so only those from this share of
   * the tolerance are climbed.
   */
  private static final double NEAR_LIMIT = 0.85;

  /**
   * Up to so many tolerances, each distance beyond the tolerance is searched for twice. Further
   * off, the greatest are.
   */
  private static final double DOUBTFUL = 3;

  /** A gap explains a distance if its border is within so many times that distance. */
  private static final double BESIDE_GAP = 4;

  /** So many elements in a row start each search where the last one ended. */
  private static final int ROW = 64;

  /**
   * A judgement of more faces than this takes only some of the samples of each face and border, and
   * at least one.
   */
  private static final int FULLY_SAMPLED = 1500;

  private static final int MAX_MOVES = 200;
  private static final int DIRECTIONS = 6;

  private static final Comparator<Sample> WORST_FIRST =
      Comparator.comparingDouble(sample -> -sample.distance());

  private final PointSet from;
  private final PointSet to;
  private final double tolerance;
  private final double floor;
  private final boolean onlyWorst;
  private int stride = 1;

  /**
   * Distances below a floor are not worked out closely. If only the worst place matters, neither
   * are those that cannot be it.
   */
  OneWay(PointSet from, PointSet to, double tolerance, double floor, boolean onlyWorst) {
    this.floor = floor;
    this.from = from;
    this.to = to;
    this.tolerance = tolerance;
    this.onlyWorst = onlyWorst;
  }

  /**
   * Returns all samples that are beyond the tolerance, and the worst of each element. It looks only
   * at elements that are open.
   */
  List<Sample> samples(Predicate<Element> open) {
    PointSet rest =
        from.elements().stream().allMatch(open)
            ? from
            : PointSet.ofElements(from.elements().stream().filter(open).toList());
    if (rest.isEmpty()) {
      return List.of();
    }
    to.indexed();
    stride =
        judges()
            ? 1
                + (int) rest.elements().stream().filter(FaceElement.class::isInstance).count()
                    / FULLY_SAMPLED
            : 1;
    List<Element> each = PointSet.withBorders(rest.elements());
    List<List<Sample>> all =
        new ArrayList<>(
            Workers.map(
                IntStream.iterate(0, at -> at < each.size(), at -> at + ROW).boxed().toList(),
                at -> samplesOf(each.subList(at, Math.min(each.size(), at + ROW)))));
    if (!onlyWorst
        && !isQuick(from.elements().get(0))
        && rest.elements().stream().anyMatch(element -> !(element instanceof CurveElement))) {
      rest.indexed();
      all.addAll(
          Workers.map(
              thinned(
                  to.elements().stream().filter(open).filter(other -> !isQuick(other)).toList()),
              other -> samplesBeside(other, rest)));
    }
    return all.stream().flatMap(List::stream).toList();
  }

  Sample measure(Place place, Sample near, double enough) {
    Place foot =
        to.nearest(
            place.point(),
            near == null ? null : near.foot(),
            Math.max(enough, NEGLIGIBLE * tolerance),
            Math.max(NEGLIGIBLE * tolerance, floor / 10));
    Sample sample = sampleOf(place, foot);
    return sample.distance() > Math.max(tolerance, enough)
            && sample.distance() < DOUBTFUL * tolerance
        ? confirmed(sample)
        : sample;
  }

  private Sample confirmed(Sample sample) {
    Vector3 point = sample.place().point();
    Place foot =
        sample.distance() > tolerance
            ? to.nearerThan(sample.foot(), point, NEGLIGIBLE * tolerance)
            : sample.foot();
    return foot == sample.foot() ? sample : sampleOf(sample.place(), foot);
  }

  /**
   * A face may end anywhere within its gap, and a mesh may follow its edges or its surface. What
   * that explains counts as at the tolerance.
   */
  private Sample sampleOf(Place place, Place foot) {
    double distance = foot.point().distanceTo(place.point());
    boolean explained =
        distance > tolerance
            && Stream.of(from, to)
                .anyMatch(
                    set ->
                        set.hasGapNear(
                            place.point(),
                            BESIDE_GAP * distance + reachOf(place) + reachOf(foot),
                            distance - tolerance));
    return new Sample(place, foot, explained ? tolerance : distance);
  }

  /** A triangle that has a corner on an edge is off its face all along. */
  private static double reachOf(Place place) {
    return place.element() instanceof Facet facet ? facet.box().diagonal() : 0;
  }

  private boolean judges() {
    return floor >= tolerance / 2;
  }

  private <T> List<T> thinned(List<T> all) {
    return stride == 1
        ? all
        : IntStream.iterate(
                Math.min(stride, all.size()) / 2, at -> at < all.size(), at -> at + stride)
            .mapToObj(all::get)
            .toList();
  }

  /**
   * A mesh that is only judged against its tolerance is not searched for holes, which its sides
   * show.
   */
  private boolean isQuick(Element element) {
    return element instanceof Facet && judges();
  }

  private List<Sample> samplesOf(List<Element> row) {
    List<Sample> samples = new ArrayList<>();
    row.forEach(
        element ->
            samples.addAll(
                samplesOf(element, samples.isEmpty() ? null : samples.get(samples.size() - 1))));
    return samples;
  }

  private List<Sample> samplesOf(Element element, Sample before) {
    List<Sample> samples = new ArrayList<>();
    Sample last = before;
    boolean ofMesh = isQuick(element) || isQuick(to.elements().get(0));
    double worst = 0;
    for (Place place :
        isQuick(element) ? ((Facet) element).ownPlaces() : thinned(element.places())) {
      last =
          measure(
              place,
              last,
              Math.max(
                  ofMesh ? NEAR_LIMIT * tolerance : floor / 2,
                  onlyWorst ? worst : Math.min(worst, tolerance)));
      worst = Math.max(worst, last.distance());
      samples.add(last);
    }
    samples.sort(WORST_FIRST);
    if (!samples.isEmpty() && !onlyWorst && isOverrated(samples.get(0))) {
      samples.replaceAll(this::confirmed);
      samples.sort(WORST_FIRST);
    }
    List<Sample> starts = new ArrayList<>();
    List<Sample> kept = new ArrayList<>();
    for (Sample sample : samples) {
      boolean counts = kept.isEmpty() || sample.distance() > tolerance && !onlyWorst;
      if (counts
          && starts.size() < MOST_PEAKS
          && starts.stream()
              .noneMatch(
                  start ->
                      start.place().point().distanceTo(sample.place().point())
                          < 2 * sample.place().spacing())) {
        starts.add(sample);
      }
      if (counts) {
        kept.add(sample);
      }
    }
    starts.stream()
        .filter(
            start ->
                start.distance()
                    > (ofMesh || element instanceof Facet
                        ? NEAR_LIMIT * tolerance
                        : Math.max(floor, 10 * NEGLIGIBLE * tolerance)))
        .map(start -> climb(start, start.place().spacing() / 2))
        .forEach(kept::add);
    return kept;
  }

  private boolean isOverrated(Sample sample) {
    return confirmed(sample).distance() < (1 - LAST_STEP) * sample.distance();
  }

  private List<Sample> samplesBeside(Element other, PointSet rest) {
    List<Sample> peaks = new ArrayList<>();
    Place place = null;
    Sample sample = null;
    for (Vector3 point : other.besideBorders(BESIDE * tolerance, judges() ? 1 : 3)) {
      place = rest.nearest(point, place, tolerance / 4, NEGLIGIBLE * tolerance);
      sample = measure(place, sample, tolerance / 3);
      if (sample.distance() > (isOnBorder(sample) ? tolerance / 3 : tolerance)
          && peaks.stream()
              .noneMatch(peak -> peak.place().point().distanceTo(point) < peak.distance())) {
        peaks.add(climb(sample, sample.distance()));
      }
    }
    return peaks;
  }

  /**
   * A compass search, whose directions turn a little each time that it shortens its step, so that
   * it can follow a ridge.
   */
  private Sample climb(Sample start, double firstStep) {
    Sample best = start;
    double step = firstStep;
    double turn = 0;
    Element element = start.place().element();
    for (int move = 0;
        move < MAX_MOVES
            && step > LAST_STEP * best.distance()
            && step > LAST_STEP * firstStep / 100;
        move++) {
      Sample here = best;
      Tangents tangents = element.at(here.place().u(), here.place().v());
      for (int k = 0; k < (element instanceof CurveElement ? 2 : DIRECTIONS); k++) {
        Parameters way =
            direction(
                tangents,
                element instanceof CurveElement
                    ? k * Math.PI
                    : turn + 2 * Math.PI * k / DIRECTIONS);
        double u = here.place().u() + step * way.u();
        double v = here.place().v() + step * way.v();
        if (Double.isFinite(u + v) && element.holds(u, v)) {
          Sample next =
              measure(new Place(element, u, v, element.at(u, v).point(), 0), here, best.distance());
          best = next.distance() > best.distance() * (1 + LAST_STEP / 4) ? next : best;
        }
      }
      step *= best == here ? 0.4 : 1.5;
      turn += best == here ? 0.4 : 0;
    }
    return onlyWorst ? best : confirmed(best);
  }

  /**
   * Returns the step in the parameters that goes one millimetre, at an angle to the first tangent.
   */
  private static Parameters direction(Tangents tangents, double angle) {
    Vector3 along = tangents.alongU().unit();
    Vector3 across = along.cross(tangents.alongV()).cross(along).unit();
    return across.length() == 0
        ? new Parameters(StrictMath.cos(angle) / tangents.alongU().length(), 0)
        : tangents.inParameters(
            along.times(StrictMath.cos(angle)).plus(StrictMath.sin(angle), across));
  }

  /** Tells whether the other model ends before it comes under a sample. */
  private static boolean isOnBorder(Sample sample) {
    Place foot = sample.foot();
    Tangents there = foot.element().at(foot.u(), foot.v());
    return Math.abs(
            foot.point().wayTo(sample.place().point(), there.alongU().cross(there.alongV()).unit()))
        < sample.distance() / 2;
  }
}
