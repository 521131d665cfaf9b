package dev.stepdown.reduce.task;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Jets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Samples the tracks of a spline finely enough for each approximation of it. It is not thread-safe.
 */
final class HoldSamples {
  /** An error swings twice in a span, and six samples miss its peaks by about a tenth. */
  private static final double PER_SPAN = 6;

  /** The original may have detail in each of its own spans that the approximation smooths over. */
  private static final double PER_OLD_SPAN = 1.5;

  private static final int MAX_HALVINGS = 5;

  private final HomogeneousSpline original;
  private final List<Track> tracks;
  private final List<Map<Double, List<Sample>>> known = new ArrayList<>();
  private final double[][] oldBreaks;

  /** A hold, with the offset that applies to the approximation itself and not to its change. */
  record Sample(Hold hold, double[] offset) {
    /** Returns one of the two numbers of the sum, for a point and two derivatives. */
    double sum(int row, double[] jet) {
      return offset[row] + Vectors.dot(hold.rows()[row], jet);
    }
  }

  HoldSamples(Spline original, List<Track> tracks) {
    this.original = HomogeneousSpline.from(original);
    this.tracks = tracks;
    tracks.forEach(track -> known.add(new HashMap<>()));
    oldBreaks = breaksOf(this.original);
  }

  private static double[][] breaksOf(HomogeneousSpline net) {
    return new double[][] {net.u().breakpoints(), net.v().breakpoints()};
  }

  List<Sample> forKnotsOf(HomogeneousSpline net) {
    double[][] breaks = breaksOf(net);
    List<Sample> samples = new ArrayList<>();
    for (int track = 0; track < tracks.size(); track++) {
      double[] shares = tracks.get(track).shares();
      samples.addAll(at(track, shares[0]));
      for (int i = 1; i < shares.length; i++) {
        add(track, shares[i - 1], shares[i], breaks, 0, samples);
      }
    }
    return samples;
  }

  /** Returns how many times its limit the worst hold is. */
  double excess(HomogeneousSpline net) {
    double worst = 0;
    for (Sample sample : forKnotsOf(net)) {
      double[] jet = Jets.first(net, sample.hold.u(), sample.hold.v());
      worst =
          Math.max(
              worst, Hold.length(sample.sum(0, jet), sample.sum(1, jet), sample.hold.oneWay()));
    }
    return worst;
  }

  private void add(
      int track, double from, double to, double[][] breaks, int depth, List<Sample> samples) {
    List<Sample> start = at(track, from);
    List<Sample> end = at(track, to);
    boolean apart =
        !start.isEmpty()
            && !end.isEmpty()
            && (spansBetween(start.get(0).hold, end.get(0).hold, breaks) * PER_SPAN > 1
                || spansBetween(start.get(0).hold, end.get(0).hold, oldBreaks) * PER_OLD_SPAN > 1);
    if (apart && depth < MAX_HALVINGS) {
      add(track, from, (from + to) / 2, breaks, depth + 1, samples);
      add(track, (from + to) / 2, to, breaks, depth + 1, samples);
    } else {
      samples.addAll(end);
    }
  }

  private static double spansBetween(Hold a, Hold b, double[][] breaks) {
    return Math.max(
        Math.abs(position(a.u(), breaks[0]) - position(b.u(), breaks[0])),
        Math.abs(position(a.v(), breaks[1]) - position(b.v(), breaks[1])));
  }

  /** Returns a parameter as a count of spans. */
  private static double position(double t, double[] breaks) {
    int found = Arrays.binarySearch(breaks, t);
    int span = Math.max(0, Math.min(breaks.length - 2, found >= 0 ? found : -found - 2));
    return span + (t - breaks[span]) / (breaks[span + 1] - breaks[span]);
  }

  private List<Sample> at(int track, double share) {
    return known
        .get(track)
        .computeIfAbsent(
            share,
            any ->
                tracks.get(track).at(share).stream()
                    .map(
                        hold -> {
                          double[] jet = Jets.first(original, hold.u(), hold.v());
                          return new Sample(
                              hold,
                              new double[] {
                                hold.offset()[0] - Vectors.dot(hold.rows()[0], jet),
                                hold.offset()[1] - Vectors.dot(hold.rows()[1], jet)
                              });
                        })
                    .toList());
  }
}
