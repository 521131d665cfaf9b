package dev.stepdown.conform.stations;

import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * Chooses the places at which a join is measured. Even steps miss an error that lies between close
 * knots or where a normal swings, so steps are halved there, and then round each peak.
 */
final class JoinSampler {
  private static final double MOST_TURN = Math.toRadians(10);

  /**
   * A domain has a piece for each degree of each span. The error of a cubic swings twice in a span,
   * and this gives it four to eight samples.
   */
  private static final double MOST_NEW_PIECES = 0.75;

  /** An original swings at most once in a piece, and mostly far less. */
  private static final double MOST_OLD_PIECES = 2;

  /** Each halving leaves a quarter of what samples miss of a smooth peak. */
  private static final int PEAK_HALVINGS = 5;

  /**
   * A smooth peak is above its highest sample by at most an eighth of the drop to the lower
   * neighbour. That may be this share of it.
   */
  private static final double UNSEEN_SHARE = 0.02;

  /** So many peaks of each kind are looked at, since the highest sample may be on another. */
  private static final int PEAKS = 2;

  /** Lower peaks, in millimetres or radians, are far below any limit. */
  private static final double LEAST_PEAK = 1e-5;

  private final IntFunction<Pair> measure;
  private final List<Pair> pairs = new ArrayList<>();

  /** One place before and after a change, by its mark on the join. */
  record Pair(int mark, Station before, Station after) {
    double kinkGrowth() {
      return after.kink() - before.kink();
    }
  }

  private JoinSampler(IntFunction<Pair> measure) {
    this.measure = measure;
  }

  /** Returns the places in order. */
  static List<Pair> of(IntFunction<Pair> measure) {
    JoinSampler sampler = new JoinSampler(measure);
    sampler.pairs.add(measure.apply(0));
    for (int mark = Join.STEP; mark <= Join.MARKS; mark += Join.STEP) {
      sampler.reach(measure.apply(mark));
    }
    sampler.closeIn(pair -> pair.before.gap());
    sampler.closeIn(pair -> pair.after.gap());
    sampler.closeIn(pair -> pair.before.kink() < Station.SHARP ? pair.after.kink() : 0);
    sampler.closeIn(pair -> pair.after.trimGap() - pair.before.trimGap());
    return sampler.pairs;
  }

  /** Adds a place, and before it as many as the way there needs. */
  private void reach(Pair to) {
    Pair from = pairs.get(pairs.size() - 1);
    if (to.mark - from.mark > 1 << PEAK_HALVINGS
        && (isCoarse(from.before, to.before, from.before, MOST_OLD_PIECES)
            || isCoarse(from.after, to.after, from.before, MOST_NEW_PIECES))) {
      reach(measure.apply((from.mark + to.mark) / 2));
      reach(to);
    } else {
      pairs.add(to);
    }
  }

  private static boolean isCoarse(Station from, Station to, Station old, double most) {
    return isCoarse(from.first(), to.first(), old.first(), most)
        || from.second() != null && isCoarse(from.second(), to.second(), old.second(), most);
  }

  /** After a change, what is the same as in the old point has been looked at already. */
  private static boolean isCoarse(EdgePoint from, EdgePoint to, EdgePoint old, double most) {
    Curve curve = from.border().curve();
    boolean coarse =
        (from == old || curve != old.border().curve())
            && skips(
                curve.domain(),
                from.t(),
                to.t(),
                curve instanceof TrimmedCurve part && part.basis() instanceof CurveOnSurface
                    ? Double.POSITIVE_INFINITY
                    : most);
    for (int i = 0; i < from.feet().length && !coarse; i++) {
      TrimPoint trim = from.trims()[i];
      TrimPoint next = to.trims()[i];
      coarse =
          (from == old || from.feet()[i].side().surface() != old.feet()[i].side().surface())
                  && isCoarse(from.feet()[i], to.feet()[i], most)
              || trim != null
                  && next != null
                  && trim.guide() == next.guide()
                  && (from == old
                      || old.trims()[i] == null
                      || trim.guide().trim().curve() != old.trims()[i].guide().trim().curve())
                  && skips(trim.guide().trim().curve().domain(), trim.t(), next.t(), most);
    }
    return coarse;
  }

  private static boolean isCoarse(FacePoint from, FacePoint to, double most) {
    Surface surface = from.side().surface();
    return from.isRegular() && to.isRegular() && from.normal().distanceTo(to.normal()) > MOST_TURN
        || skips(surface.domainU(), from.u(), to.u(), most)
        || skips(surface.domainV(), from.v(), to.v(), most);
  }

  /** A step of half the range is a jump across a seam or a pole, which no halving mends. */
  private static boolean skips(Domain domain, double one, double other, double most) {
    return domain.isBounded()
        && Math.abs(one - other) < domain.length() / 2
        && Math.abs(domain.positionOf(one) - domain.positionOf(other)) > most;
  }

  private void closeIn(ToDoubleFunction<Pair> value) {
    List<Pair> peaks = new ArrayList<>();
    double before = 0;
    double here = value.applyAsDouble(pairs.get(0));
    for (int i = 0; i < pairs.size(); i++) {
      double next = i + 1 < pairs.size() ? value.applyAsDouble(pairs.get(i + 1)) : 0;
      if (here > LEAST_PEAK && !(here < before) && !(here < next)) {
        peaks.add(pairs.get(i));
      }
      before = here;
      here = next;
    }
    peaks.sort(Comparator.comparingDouble(value).reversed());
    peaks.subList(0, Math.min(PEAKS, peaks.size())).forEach(peak -> climb(peak, value));
  }

  private void climb(Pair start, ToDoubleFunction<Pair> value) {
    int best = Collections.binarySearch(pairs, start, Comparator.comparingInt(Pair::mark));
    for (int round = 0; round < PEAK_HALVINGS; round++) {
      double top = value.applyAsDouble(pairs.get(best));
      int left = best > 0 ? best - 1 : best + 1;
      int right = best + 1 < pairs.size() ? best + 1 : left;
      double onLeft = value.applyAsDouble(pairs.get(left));
      double onRight = value.applyAsDouble(pairs.get(right));
      // The wider side is halved first, since the drop to its neighbour says less.
      int wider =
          Math.abs(pairs.get(left).mark - pairs.get(best).mark)
              - Math.abs(pairs.get(right).mark - pairs.get(best).mark);
      int towards = (wider == 0 ? onLeft > onRight : wider > 0) ? left : right;
      if (top - Math.min(onLeft, onRight) <= 8 * UNSEEN_SHARE * top
          || Math.abs(pairs.get(towards).mark - pairs.get(best).mark) < 2) {
        return;
      }
      Pair middle = measure.apply((pairs.get(best).mark + pairs.get(towards).mark) / 2);
      int at = Math.max(best, towards);
      pairs.add(at, middle);
      best = value.applyAsDouble(middle) > top ? at : towards < best ? best + 1 : best;
    }
  }
}
