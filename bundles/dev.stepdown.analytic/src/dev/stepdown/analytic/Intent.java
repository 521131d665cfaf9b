package dev.stepdown.analytic;

import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Vector3;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Settles the surfaces of one part together, so that they say what the designer meant. Each in turn
 * takes a surface, a tangency, a direction, an axis and radii from those before it, or else round
 * ones, as far as that hardly worsens its fit.
 */
final class Intent {
  /** A choice may worsen a fit by this factor. One that another face has made already gets more. */
  private static final double ROUND = 1.25;

  private static final double SHARED = 2;

  /**
   * Only so many of the nearest directions, axes and radii are tried, and only within this share.
   */
  private static final int TRIES = 3;

  private static final double NEAR = 0.1;

  private static final double INCH_MM = 25.4;

  private final Allowance allowance;
  private final List<Elementary> settled = new ArrayList<>();
  private final List<Vector3> directions =
      new ArrayList<>(List.of(Vector3.X, Vector3.Y, Vector3.Z));
  private final Set<Double> radii = new TreeSet<>();
  private final Set<Double> angles = new TreeSet<>();

  /** How closely the curved splines of the part follow their surfaces as a rule. */
  private final double noise;

  Intent(List<Candidate> all, Allowance allowance) {
    this.allowance = allowance;
    double[] misfits =
        all.stream()
            .filter(each -> each.fit().kind() != Elementary.Kind.PLANE)
            .mapToDouble(Candidate::misfit)
            .sorted()
            .toArray();
    noise = misfits.length == 0 ? 0 : misfits[misfits.length / 2];
  }

  /** Takes in a surface that is as it will stay. */
  void add(Elementary surface) {
    if (!settled.contains(surface)) {
      settled.add(surface);
    }
    if (surface.kind() != Elementary.Kind.SPHERE
        && directions.stream().allMatch(each -> sine(each, surface.axes().z()) > 1e-9)) {
      directions.add(surface.axes().z());
    }
    radii.addAll(surface.isPipe() ? List.of(surface.radius()) : List.of());
    (surface.kind() == Elementary.Kind.CONE ? angles : radii).add(Math.abs(surface.second()));
  }

  private static double sine(Vector3 one, Vector3 other) {
    return one.cross(other).length();
  }

  /** Returns the surface of a face, which may be tangent to some others near some points. */
  Elementary settle(Candidate candidate, List<Fitting.Touch> touches) {
    Elementary fit = candidate.fit();
    double shared =
        SHARED
                * (fit.kind() == Elementary.Kind.PLANE
                    ? candidate.misfit()
                    : Math.max(candidate.misfit(), noise / 2))
            + allowance.exact();
    Vector3 probe = candidate.samples().points().get(0);
    Elementary chosen =
        settled.stream()
            .filter(
                each ->
                    each.kind() == fit.kind()
                        && Math.abs(each.distance(probe)) <= allowance.tolerance()
                        && candidate.samples().misfit(each) <= shared)
            .findFirst()
            .orElseGet(() -> new Choice(candidate, shared).made(touches));
    add(chosen);
    return chosen;
  }

  /** One surface on its way, with the unknowns that are still open. */
  private final class Choice {
    private final Samples samples;
    private final double shared;
    private final double round;
    private Fitting fitting;
    private Elementary surface;
    private int open;

    Choice(Candidate candidate, double shared) {
      this.shared = shared;
      samples = candidate.samples();
      round = ROUND * candidate.misfit() + allowance.exact() / 100;
      fitting = new Fitting(samples, List.of());
      surface = candidate.fit();
      open = surface.kind().unknowns();
    }

    Elementary made(List<Fitting.Touch> touches) {
      if (surface.isPipe()) {
        choose(
            Elementary.RADIUS,
            shared,
            nearest(radii, surface.radius()).map(radius -> surface.with(radius, surface.second())));
      }
      for (List<Fitting.Touch> some :
          touches.stream()
              .collect(
                  Collectors.groupingBy(
                      Fitting.Touch::other, LinkedHashMap::new, Collectors.toList()))
              .values()) {
        Fitting before = fitting;
        fitting =
            new Fitting(samples, Stream.concat(before.touches().stream(), some.stream()).toList());
        fitting = tried(surface, open, shared) ? fitting : before;
      }
      chooseDirection();
      chooseAxis();
      if (surface.kind() == Elementary.Kind.CONE) {
        double sign = Math.signum(surface.second());
        choose(
            Elementary.SECOND,
            shared,
            nearest(angles, Math.abs(surface.second()))
                .map(angle -> surface.with(surface.radius(), sign * angle)));
        choose(
            Elementary.SECOND,
            slack(),
            rounded(surface.second(), Math.toDegrees(1))
                .map(angle -> surface.with(surface.radius(), angle)));
      }
      if (surface.isPipe()) {
        choose(
            Elementary.RADIUS,
            slack(),
            lengthsNear(surface.radius()).map(radius -> surface.with(radius, surface.second())));
      }
      if (surface.kind() == Elementary.Kind.TORUS) {
        choose(
            Elementary.SECOND,
            slack(),
            lengthsNear(surface.second()).map(radius -> surface.with(surface.radius(), radius)));
      }
      return surface;
    }

    private double slack() {
      return Math.max(round, 1.05 * samples.misfit(surface));
    }

    private void chooseDirection() {
      Axes axes = surface.axes();
      choose(
          Elementary.TILT,
          shared,
          Stream.concat(
                  directions.stream().limit(3),
                  directions.stream()
                      .skip(3)
                      .filter(each -> sine(each, axes.z()) < NEAR)
                      .sorted(Comparator.comparingDouble(each -> sine(each, axes.z())))
                      .limit(TRIES))
              .filter(each -> sine(each, axes.z()) < NEAR)
              .map(
                  each ->
                      surface.with(
                          Axes.of(
                              axes.origin(),
                              each.times(Math.signum(each.dot(axes.z()))),
                              axes.x()))));
    }

    private void chooseAxis() {
      Axes axes = surface.axes();
      UnaryOperator<Vector3> onAxis =
          origin -> origin.plus(origin.wayTo(axes.origin(), axes.z()), axes.z());
      if ((open & Elementary.TILT) == 0 && surface.kind() != Elementary.Kind.SPHERE) {
        choose(
            Elementary.SIDEWAYS,
            shared,
            settled.stream()
                .filter(
                    each ->
                        each.kind() != Elementary.Kind.PLANE
                            && sine(each.axes().z(), axes.z()) < 1e-9)
                .map(each -> onAxis.apply(each.axes().origin()))
                .filter(origin -> origin.distanceTo(axes.origin()) < NEAR * surface.radius())
                .distinct()
                .sorted(Comparator.comparingDouble(axes.origin()::distanceTo))
                .limit(TRIES)
                .map(origin -> surface.with(new Axes(origin, axes.x(), axes.y(), axes.z()))));
      }
    }

    /**
     * Takes the first of some surfaces that fits, and then leaves the unknowns alone that it has
     * set.
     */
    private void choose(int unknowns, double most, Stream<Elementary> options) {
      if ((open & unknowns) != 0
          && options.toList().stream().anyMatch(option -> tried(option, open & ~unknowns, most))) {
        open &= ~unknowns;
      }
    }

    private boolean tried(Elementary start, int unknowns, double most) {
      Elementary fit =
          samples.misfit(start) <= allowance.exact() / 100
                  && fitting.miss(start) <= allowance.exact() / 100
              ? start
              : fitting.from(start, unknowns);
      boolean good =
          samples.misfit(fit) <= most
              && fitting.miss(fit) <= 10 * allowance.exact()
              && Candidate.isSound(fit, samples, 1);
      surface = good ? fit : surface;
      return good;
    }
  }

  private static Stream<Double> nearest(Set<Double> known, double value) {
    return known.stream()
        .filter(each -> Math.abs(each - value) < NEAR * value)
        .sorted(Comparator.comparingDouble(each -> Math.abs(each - value)))
        .limit(TRIES);
  }

  /** Returns a length to one digit, then to two, and so on, in millimetres and in inches. */
  private Stream<Double> lengthsNear(double length) {
    List<Double> metric = rounded(length, allowance.unitMm()).toList();
    List<Double> inches = rounded(length, allowance.unitMm() / INCH_MM).toList();
    return IntStream.range(0, metric.size())
        .boxed()
        .flatMap(k -> Stream.of(metric.get(k), k == 0 ? metric.get(k) : inches.get(k - 1)))
        .filter(each -> Math.abs(each - length) < NEAR / 4 * length)
        .distinct();
  }

  private static Stream<Double> rounded(double value, double factor) {
    return IntStream.rangeClosed(1, 5)
        .mapToObj(
            digits ->
                BigDecimal.valueOf(value * factor).round(new MathContext(digits)).doubleValue()
                    / factor);
  }
}
