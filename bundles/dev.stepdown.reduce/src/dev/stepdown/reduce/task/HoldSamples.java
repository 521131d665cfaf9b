package dev.stepdown.reduce.task;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Jets;
import dev.stepdown.geometry.algebra.PointGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Samples the tracks of a spline finely enough for each approximation of it. It is not thread-safe.
 */
final class HoldSamples {
  /** An error swings twice in a span, and six samples miss its peaks by about a tenth. */
  private static final double PER_SPAN = 6;

  /** The original may have detail in each of its own spans that the approximation smooths over. */
  private static final double PER_OLD_SPAN = 1.5;

  private static final int MAX_HALVINGS = 6;

  private final HomogeneousSpline original;
  private final List<Track> tracks;
  private final double[][] oldBreaks;
  private final List<Place[]> starts = new ArrayList<>();

  /**
   * The holds at one share of a track. Between two places, the one that was made later knows those
   * that halve the way to it.
   */
  private static final class Place {
    private final double share;
    private final Sample[] samples;
    private final int depth;
    private Place towardsStart;
    private Place towardsEnd;

    /** Its parameters as counts of spans, of the original and of the latest approximation. */
    private final double[] positions = new double[4];

    Place(double share, Sample[] samples, int depth) {
      this.share = share;
      this.samples = samples;
      this.depth = depth;
    }
  }

  /**
   * A hold, with the original's point and derivatives there. Holds at one place share that array.
   */
  record Sample(Hold hold, double[] jet) {}

  HoldSamples(Spline original, List<Track> tracks) {
    this.original = HomogeneousSpline.from(original);
    this.tracks = tracks;
    oldBreaks = breaksOf(this.original);
  }

  private static double[][] breaksOf(HomogeneousSpline net) {
    return new double[][] {net.u().breakpoints(), net.v().breakpoints()};
  }

  /** Returns the samples in the order of their tracks, and along each. */
  List<Sample> forKnotsOf(HomogeneousSpline net) {
    double[][] breaks = breaksOf(net);
    List<Sample> samples = new ArrayList<>();
    for (int index = 0; index < tracks.size(); index++) {
      add(index, breaks, samples);
    }
    return samples;
  }

  /**
   * Tells whether no hold is more than so many times its limit. Most misses show on the first
   * track.
   */
  boolean areWithin(double excess, HomogeneousSpline net) {
    double[][] breaks = breaksOf(net);
    for (int index = 0; index < tracks.size(); index++) {
      List<Sample> samples = new ArrayList<>();
      add(index, breaks, samples);
      for (double each : excesses(samples, net)) {
        if (!(each <= excess)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns how many times its limit each hold is. */
  static double[] excesses(List<Sample> samples, HomogeneousSpline net) {
    double[] excesses = new double[samples.size()];
    double[] old = null;
    double[] change = null;
    for (int i = 0; i < excesses.length; i++) {
      Sample sample = samples.get(i);
      change = sample.jet == old ? change : changeAt(sample, net);
      old = sample.jet;
      excesses[i] = sample.hold.excess(change);
    }
    return excesses;
  }

  static double[] changeAt(Sample sample, HomogeneousSpline net) {
    double[] change = Jets.first(net, sample.hold.u(), sample.hold.v());
    for (int k = 0; k < change.length; k++) {
      change[k] -= sample.jet[k];
    }
    return change;
  }

  private void add(int index, double[][] breaks, List<Sample> samples) {
    Track track = tracks.get(index);
    if (index == starts.size()) {
      starts.add(
          Arrays.stream(track.shares())
              .mapToObj(share -> placeOf(track, share, 0))
              .toArray(Place[]::new));
    }
    Place[] places = starts.get(index);
    locate(places[0], breaks, 2);
    Collections.addAll(samples, places[0].samples);
    for (int i = 1; i < places.length; i++) {
      locate(places[i], breaks, 2);
      add(track, places[i - 1], places[i], breaks, samples);
    }
  }

  private void add(Track track, Place from, Place to, double[][] breaks, List<Sample> samples) {
    int depth = Math.max(from.depth, to.depth);
    if (depth < MAX_HALVINGS && areApart(from, to)) {
      Place middle = from.depth < to.depth ? to.towardsStart : from.towardsEnd;
      if (middle == null) {
        middle = placeOf(track, (from.share + to.share) / 2, depth + 1);
        if (from.depth < to.depth) {
          to.towardsStart = middle;
        } else {
          from.towardsEnd = middle;
        }
      }
      locate(middle, breaks, 2);
      add(track, from, middle, breaks, samples);
      add(track, middle, to, breaks, samples);
    } else {
      for (Sample each : to.samples) {
        samples.add(each);
      }
    }
  }

  private static boolean areApart(Place from, Place to) {
    boolean apart = false;
    for (int k = 0; k < 4 && from.samples.length > 0 && to.samples.length > 0; k++) {
      apart |=
          Math.abs(from.positions[k] - to.positions[k]) * (k < 2 ? PER_OLD_SPAN : PER_SPAN) > 1;
    }
    return apart;
  }

  private static void locate(Place place, double[][] breaks, int at) {
    if (place.samples.length > 0) {
      place.positions[at] = PointGrid.positionOf(place.samples[0].hold.u(), breaks[0]);
      place.positions[at + 1] = PointGrid.positionOf(place.samples[0].hold.v(), breaks[1]);
    }
  }

  private Place placeOf(Track track, double share, int depth) {
    List<Hold> holds = track.at(share);
    Sample[] samples = new Sample[holds.size()];
    for (int i = 0; i < samples.length; i++) {
      Hold hold = holds.get(i);
      boolean same = i > 0 && holds.get(i - 1).u() == hold.u() && holds.get(i - 1).v() == hold.v();
      samples[i] =
          new Sample(hold, same ? samples[i - 1].jet : Jets.first(original, hold.u(), hold.v()));
    }
    Place place = new Place(share, samples, depth);
    locate(place, oldBreaks, 0);
    return place;
  }
}
