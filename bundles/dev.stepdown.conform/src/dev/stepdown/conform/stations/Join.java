package dev.stepdown.conform.stations;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.Substitution;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * An edge with the faces that it bounds, or a stretch along which two loose faces meet. A place on
 * it is a share from 0 to 1. What it gives for a place does not depend on what was asked before,
 * and it may be asked from any thread.
 */
public final class Join {
  /** A place is one of so many marks, so that each lies midway between two coarser ones. */
  static final int MARKS = 1 << 19;

  /** The even steps that are always taken, and from which the searches for other places start. */
  private static final int STEPS = 16;

  static final int STEP = MARKS / STEPS;

  private static final double LEAST_RADIANS = 1e-4;

  private final Border first;

  /** Null unless two loose faces meet. */
  private final Border second;

  private final Reach reach;
  private final Supplier<Fit> stepsFit = new Lazy<>(this::fitAtSteps);

  /** The joins of one large part could fill the memory, and all of this can be worked out again. */
  private SoftReference<Map<Integer, Station>> known = new SoftReference<>(null);

  /**
   * How well the faces of a join meet.
   *
   * @param gap the widest, in millimetres
   * @param kink the largest angle in radians; empty unless two faces meet. Places are left out
   *     where an original face has no normal, or bends within the tolerance
   * @param trimGaps for each step the gap between the parameter curves of two loose faces, or NaN
   */
  public record Fit(
      double gap, Vector3 gapAt, OptionalDouble kink, Vector3 kinkAt, double[] trimGaps) {}

  /**
   * A join before and after some change.
   *
   * @param shares where it was measured
   * @param inverted the largest angle round the edge at which its faces met where the edge has
   *     turned from convex to concave or back; zero if it has not
   * @param tightKink the largest growth of that angle where a face bends within the tolerance,
   *     which the fits leave out
   */
  public record Comparison(
      Fit before, Fit after, double[] shares, double inverted, double tightKink) {}

  Join(Border first, Optional<Border> second, Reach reach) {
    this.first = first;
    this.second = second.orElse(null);
    this.reach = reach;
  }

  /** Returns the record of its edge. */
  public Source source() {
    return first.source();
  }

  /** Returns the records of its faces. */
  public List<Source> faces() {
    return sides().stream().map(side -> side.face().source()).toList();
  }

  private List<Side> sides() {
    return second == null ? first.sides() : List.of(first.sides().get(0), second.sides().get(0));
  }

  /** Returns the identifiers of all splines that it depends on. */
  public Set<String> splineIds() {
    Set<String> ids = new LinkedHashSet<>();
    for (Border border : second == null ? List.of(first) : List.of(first, second)) {
      border.curve().splineIds().forEach(ids::add);
      border.sides().forEach(side -> side.splineIds().forEach(ids::add));
    }
    return ids;
  }

  /** Returns those that its surfaces depend on. */
  public Set<String> surfaceIds() {
    Set<String> ids = new HashSet<>();
    sides().forEach(side -> side.surface().splineIds().forEach(ids::add));
    return ids;
  }

  /** The hints are stations beside it, which may be the same, or both null. */
  private Station station(Border one, Border other, int mark, Station near, Station far) {
    double share = (double) mark / MARKS;
    EdgePoint here =
        one.at(share, near == null ? null : near.first(), near == null ? null : far.first(), reach);
    return new Station(
        here,
        other == null
            ? null
            : other.facing(
                here.point(),
                share,
                near == null ? null : near.second(),
                near == null ? null : far.second(),
                reach));
  }

  /**
   * The steps start in the middle, since an end may be at a pole, where a search cannot tell one
   * parameter.
   */
  private synchronized Station at(int mark) {
    Map<Integer, Station> all = known.get();
    if (all == null) {
      all = new HashMap<>();
      known = new SoftReference<>(all);
    }
    Station found = all.get(mark);
    if (found == null) {
      int half = Integer.lowestOneBit(mark | STEP);
      int inwards = mark < MARKS / 2 ? half : -half;
      Station near = mark == MARKS / 2 ? null : at(mark + inwards);
      found = station(first, second, mark, near, half == STEP ? near : at(mark - inwards));
      all.put(mark, found);
    }
    return found;
  }

  /**
   * Measures it at its own steps.
   *
   * @throws GeometryException if its geometry cannot be evaluated
   */
  public Fit fit() {
    return stepsFit.get();
  }

  private Fit fitAtSteps() {
    List<JoinSampler.Pair> pairs = new ArrayList<>();
    for (int mark = 0; mark <= MARKS; mark += STEP) {
      pairs.add(new JoinSampler.Pair(mark, at(mark), at(mark)));
    }
    return fitOf(pairs, JoinSampler.Pair::before);
  }

  public boolean canBeMeasured() {
    try {
      return Double.isFinite(fit().gap());
    } catch (GeometryException opaque) {
      return false;
    }
  }

  /** Returns the shares at its own steps. */
  public static double[] evenShares() {
    double[] shares = new double[STEPS + 1];
    Arrays.setAll(shares, i -> (double) i / STEPS);
    return shares;
  }

  /**
   * Measures it as it is and with other splines in it, at the same places.
   *
   * @throws GeometryException if its geometry cannot be evaluated
   */
  public Comparison compare(Substitution changed) {
    Border one = first.with(changed);
    Border other = second == null ? null : second.with(changed);
    List<JoinSampler.Pair> pairs =
        JoinSampler.of(
            mark -> {
              Station before = at(mark);
              return new JoinSampler.Pair(mark, before, station(one, other, mark, before, before));
            });
    double[] shares = new double[pairs.size()];
    double inverted = 0;
    double tightKink = 0;
    Fit before = fitOf(pairs, JoinSampler.Pair::before);
    for (int i = 0; i < shares.length; i++) {
      JoinSampler.Pair pair = pairs.get(i);
      shares[i] = (double) pair.mark() / MARKS;
      if (pair.before().twist() * pair.after().twist() < 0
          && Math.abs(pair.before().twist()) > inverted
          && !pair.before().bendsWithin(reach.tolerance())) {
        inverted = Math.abs(pair.before().twist());
      }
      if (pair.kinkGrowth() > Math.max(LEAST_RADIANS, tightKink)
          && before.kink().orElse(0) < Station.SHARP
          && pair.before().bendsWithin(reach.tolerance())) {
        tightKink = pair.kinkGrowth();
      }
    }
    return new Comparison(
        before, fitOf(pairs, JoinSampler.Pair::after), shares, radians(inverted), tightKink);
  }

  private static double radians(double sine) {
    return StrictMath.asin(Math.min(1, sine));
  }

  private Fit fitOf(List<JoinSampler.Pair> pairs, Function<JoinSampler.Pair, Station> side) {
    Station widest = side.apply(pairs.get(0));
    double[] kinks = new double[pairs.size()];
    double[] trimGaps = new double[second == null ? 0 : pairs.size()];
    for (int i = 0; i < kinks.length; i++) {
      Station each = side.apply(pairs.get(i));
      widest = Double.compare(each.gap(), widest.gap()) > 0 ? each : widest;
      kinks[i] = pairs.get(i).before().kink() >= 0 ? each.kink() : Double.NaN;
      if (second != null) {
        trimGaps[i] = each.trimGap();
      }
    }
    // Curvatures are dear, so the sharpest places are asked first.
    for (int i = largest(kinks); i >= 0; i = largest(kinks)) {
      if (!pairs.get(i).before().bendsWithin(reach.tolerance())) {
        return new Fit(
            widest.gap(),
            widest.first().point(),
            OptionalDouble.of(radians(kinks[i])),
            side.apply(pairs.get(i)).first().point(),
            trimGaps);
      }
      kinks[i] = Double.NaN;
    }
    return new Fit(
        widest.gap(),
        widest.first().point(),
        OptionalDouble.empty(),
        widest.first().point(),
        trimGaps);
  }

  private static int largest(double[] values) {
    int largest = -1;
    for (int i = 0; i < values.length; i++) {
      largest = values[i] > (largest < 0 ? -1 : values[largest]) ? i : largest;
    }
    return largest;
  }

  /**
   * Returns how the gaps and the kink at a place follow the splines, and on request the gap between
   * the parameter curves of loose faces.
   */
  public List<Relation> relationsAt(double share, boolean betweenTrims) {
    Station station = at((int) Math.rint(share * MARKS));
    List<Relation> usual = station.relations(reach.tolerance());
    return betweenTrims && station.trimGap() >= 0
        ? Stream.concat(
                usual.stream(),
                Stream.of(new Linearisation(station, reach.tolerance()).betweenTrims()))
            .toList()
        : usual;
  }
}
