package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Spread;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.pieces.Directional;
import dev.stepdown.reduce.shape.FitTarget;
import dev.stepdown.reduce.shape.Isocurves;
import dev.stepdown.reduce.shape.ProofFailures;
import dev.stepdown.reduce.shape.SmoothStretch;
import dev.stepdown.reduce.task.Candidate;
import dev.stepdown.reduce.task.Fitted;
import dev.stepdown.reduce.task.ReductionTask;
import dev.stepdown.reduce.task.ShapeFeatures;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One way of fitting a spline, which learns from each proof that fails. */
final class FitCandidate implements Candidate {
  /** Normal equations of a higher degree lose more digits than the fit would gain. */
  private static final int MAX_FIT_DEGREE = 15;

  /** The errors of two directions seldom add in full, so each gets a little more than half. */
  private static final double DIRECTION_SHARE = 0.62;

  private final ReductionTask task;
  private final HomogeneousSpline net;
  private final int axis;
  private final boolean both;
  private final int maxPoles;

  /** The highest degree of each direction, if the original is to get lighter; else empty. */
  private final int[] ceilings;

  /** False if the fit may stall where the original does. */
  private final boolean leans;

  private static final Spread EVEN = new Spread(new double[] {0, 1}, new double[] {1});

  /**
   * The knots of a cubic would follow the fourth root of a strain. Each lesson goes a third of that
   * way, since strains shift with the knots.
   */
  private static final double STRAIN_POWER = 0.08;

  /**
   * A span with no hold still has to meet the tolerance, so this share of the worst strain is added
   * to all.
   */
  private static final double LEAST_STRAIN = 0.3;

  private final Spread[] emphases = {EVEN, EVEN};
  private final FitTarget[] targets = new FitTarget[2];

  /** For each direction and degree. */
  private final Map<List<Integer>, List<SmoothStretch>> stretches = new HashMap<>();

  private final Map<List<Number>, Optional<DirectionFit>> apart = new HashMap<>();
  private final ProofFailures misses = new ProofFailures();
  private final List<Map<List<Double>, KnotSearch.Found>> earlier =
      List.of(new HashMap<>(), new HashMap<>());

  /**
   * Fits along one axis and leaves the other as it is. A surface keeps its weights, so an exact
   * circle across stays one.
   */
  static FitCandidate oneDirection(
      ReductionTask task, HomogeneousSpline net, int axis, int maxPoles) {
    return new FitCandidate(task, net, axis, false, maxPoles, new int[0], true);
  }

  /** Fits a surface along both axes, with no weights. */
  static FitCandidate bothDirections(ReductionTask task, HomogeneousSpline net, int maxPoles) {
    return new FitCandidate(task, net, 0, true, maxPoles, new int[0], true);
  }

  /**
   * Returns one that stays within some degrees, and also tries lower ones and the original's own
   * knots.
   */
  FitCandidate simplifying(int[] degrees, boolean stalls) {
    return new FitCandidate(task, net, axis, both, maxPoles, degrees, !stalls);
  }

  private FitCandidate(
      ReductionTask task,
      HomogeneousSpline net,
      int axis,
      boolean both,
      int maxPoles,
      int[] ceilings,
      boolean leans) {
    this.leans = leans;
    this.ceilings = ceilings;
    this.task = task;
    this.net = net;
    this.axis = axis;
    this.both = both;
    this.maxPoles = maxPoles;
  }

  @Override
  public void learn(double u, double v) {
    misses.add(u, v);
    Arrays.fill(targets, null);
    stretches.clear();
  }

  @Override
  public Optional<Fitted> fit(double tolerance) {
    return both ? fitBoth(tolerance) : fitOne(tolerance, false);
  }

  private Optional<Fitted> fitOne(double tolerance, boolean rough) {
    HomogeneousSpline along = Directional.along(net, axis);
    return search(axis, tolerance, along.v().poleCount(), rough)
        .map(
            fit ->
                new Fitted(
                    Directional.along(TensorFit.alongU(along, fit, keepsWeights()), axis),
                    fit.error()));
  }

  @Override
  public int directions() {
    return both ? 2 : 1;
  }

  @Override
  public Optional<Fitted> fitApart(double... tolerances) {
    if (!both) {
      return fitOne(tolerances[0], true);
    }
    Optional<DirectionFit> u =
        apart.computeIfAbsent(
            List.of(0, tolerances[0]), any -> search(0, tolerances[0], leastPoles(1), true));
    Optional<DirectionFit> v =
        apart.computeIfAbsent(
            List.of(1, tolerances[1]), any -> search(1, tolerances[1], leastPoles(0), true));
    return u.isEmpty() || v.isEmpty() || (long) u.get().poles() * v.get().poles() > maxPoles
        ? Optional.empty()
        : Optional.of(
            new Fitted(
                TensorFit.alongBoth(net, u.get(), v.get()), u.get().error() + v.get().error()));
  }

  private Optional<Fitted> fitBoth(double tolerance) {
    double share = DIRECTION_SHARE * tolerance;
    Optional<DirectionFit> first = search(0, share, leastPoles(1), false);
    Optional<DirectionFit> v =
        first.flatMap(u -> search(1, remainder(tolerance, u), u.poles(), false));
    if (v.isEmpty()) {
      return Optional.empty();
    }
    DirectionFit u = first.get();
    if (u.poles() > leastPoles(0) && remainder(tolerance, v.get()) > 1.25 * share) {
      int before = u.poles();
      u =
          search(0, remainder(tolerance, v.get()), v.get().poles(), false)
              .filter(again -> again.poles() < before)
              .orElse(u);
    }
    return Optional.of(
        new Fitted(TensorFit.alongBoth(net, u, v.get()), u.error() + v.get().error()));
  }

  private static double remainder(double tolerance, DirectionFit other) {
    return Math.min(tolerance, 2 * DIRECTION_SHARE * tolerance - other.error());
  }

  private boolean keepsWeights() {
    return !both && !net.isCurve();
  }

  private int leastPoles(int direction) {
    return ceilings.length > 0 ? 2 : degree(direction) + 1;
  }

  private int degree(int direction) {
    Ends ends = task.goal().ends();
    int limit =
        Math.min(
            ceilings.length > 0 ? ceilings[direction] : task.goal().maxDegree(),
            Math.max(MAX_FIT_DEGREE, Math.max(ends.startOrder(), ends.endOrder())));
    KnotVector own = direction == 0 ? net.u() : net.v();
    // A straight polynomial direction is met exactly in its own degree.
    return own.degree() == 1 && !net.rational() && task.allows(own) ? 1 : limit;
  }

  private Optional<DirectionFit> search(
      int direction, double tolerance, int polesAcross, boolean rough) {
    int degree = degree(direction);
    int most = maxPoles / polesAcross;
    Optional<DirectionFit> best =
        search(
            direction,
            new KnotSearch.Aim(
                task,
                degree,
                tolerance,
                misses.density(),
                most,
                earlier.get(direction),
                Optional.of(emphases[direction]).filter(any -> rough && ceilings.length == 0)));
    // A lower degree is less smooth at its knots, so it is taken only where it needs none.
    for (;
        ceilings.length > 0
            && degree > 1
            && best.map(DirectionFit::poles).orElse(most + 1) <= degree + 1;
        degree--) {
      Optional<DirectionFit> higher = best;
      best =
          search(
                  direction,
                  new KnotSearch.Aim(
                      task,
                      degree - 1,
                      tolerance,
                      misses.density(),
                      Math.min(most, degree),
                      new HashMap<>(),
                      Optional.empty()))
              .or(() -> higher);
    }
    return best;
  }

  private Optional<DirectionFit> search(int direction, KnotSearch.Aim aim) {
    if (targets[direction] == null) {
      Isocurves isocurves = misses.isocurves(Directional.along(net, direction), direction);
      targets[direction] =
          new FitTarget(
              task.goal().maxTurn().isPresent() ? isocurves.twinned() : isocurves,
              keepsWeights(),
              task.metric().axisScales());
    }
    FitTarget target = targets[direction];
    return DirectionFit.search(
        target,
        stretches.computeIfAbsent(
            List.of(direction, aim.degree()),
            any ->
                new ShapeFeatures(target, task, aim.degree())
                    .stretches().stream().map(each -> leans ? each : each.leaning(0)).toList()),
        aim,
        ceilings.length > 0);
  }

  @Override
  public void learn(List<Spread> strains) {
    for (int direction = 0; direction < 2; direction++) {
      Spread strain = strains.get(direction);
      double floor = LEAST_STRAIN * strain.worst();
      double[] weights = new double[strain.spans()];
      Arrays.setAll(weights, i -> StrictMath.pow(floor + strain.demands()[i], STRAIN_POWER));
      emphases[direction] = new Spread(strain.breaks(), weights).weightedBy(emphases[direction]);
    }
  }
}
