package dev.stepdown.drawing;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.proof.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Joins the free-form pieces of an outline that continue each other without a corner. */
public final class TangentRuns {
  /**
   * Matching the speeds at the joints must not make one piece this many times as fast as another.
   */
  private static final double MOST_SPEED_SPREAD = 9;

  private TangentRuns() {}

  /** A curve in the direction of its outline, and how far it has been moved. */
  public record Run(Figure figure, double movedMm) {
    private SplineCurve curve() {
      return figure.curve().toSpline();
    }
  }

  /**
   * Takes the pieces of one outline in their order. Ends that are no further apart than a distance
   * meet.
   */
  public static List<Run> joined(List<Run> outline, double meetingMm) {
    List<List<Run>> groups = new ArrayList<>();
    for (int i = 0; i < outline.size(); i++) {
      if (i == 0 || !continues(outline.get(i - 1), outline.get(i), meetingMm)) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(outline.get(i));
    }
    if (groups.size() > 1
        && continues(outline.get(outline.size() - 1), outline.get(0), meetingMm)) {
      groups.get(0).addAll(0, groups.remove(groups.size() - 1));
    }
    return groups.stream()
        .map(group -> group.size() == 1 ? group.get(0) : whole(group, meetingMm))
        .toList();
  }

  public static boolean canJoin(Primitive geometry) {
    return geometry instanceof FreeFormCurve free
        && !free.toSpline().isRational()
        && free.toSpline().knots().isClamped();
  }

  private static boolean continues(Run before, Run after, double meetingMm) {
    if (!canJoin(before.figure.geometry())
        || !canJoin(after.figure.geometry())
        || before.curve().dimension() != after.curve().dimension()) {
      return false;
    }
    double[] in = velocity(before.curve(), true);
    double[] out = velocity(after.curve(), false);
    return Vectors.distance(
                before.curve().pole(before.curve().poleCount() - 1), after.curve().pole(0))
            <= meetingMm
        && Vectors.dot(in, out)
            > Math.cos(Rounding.SMOOTH_RADIANS) * Vectors.norm(in) * Vectors.norm(out);
  }

  /** Returns the derivative at an end, for a parameter that runs from 0 to 1. */
  private static double[] velocity(SplineCurve curve, boolean atEnd) {
    KnotVector knots = curve.knots();
    return Vectors.scaled(
        knots.end() - knots.start(), curve.derivativeAt(atEnd ? knots.end() : knots.start(), 1));
  }

  private static Run whole(List<Run> group, double meetingMm) {
    int degree = group.stream().mapToInt(each -> each.curve().degree()).max().orElseThrow();
    List<SplineCurve> curves =
        group.stream()
            .map(Run::curve)
            .map(curve -> curve.degree() < degree ? curve.elevatedTo(degree) : curve)
            .toList();
    double[] lengths = rangesOf(curves);
    DoubleStream.Builder knots = DoubleStream.builder().add(0);
    DoubleStream.Builder poles = DoubleStream.builder();
    Arrays.stream(curves.get(0).pole(0)).forEach(poles);
    double start = 0;
    for (int i = 0; i < curves.size(); i++) {
      KnotVector own = curves.get(i).knots();
      for (int k = 1; k < own.poleCount(); k++) {
        knots.add(start + lengths[i] * ((own.knot(k) - own.start()) / (own.end() - own.start())));
        Arrays.stream(curves.get(i).pole(k)).forEach(poles);
      }
      start += lengths[i];
    }
    for (int k = 0; k <= degree; k++) {
      knots.add(start);
    }
    SplineCurve whole =
        SplineCurve.of(
            KnotVector.of(degree, knots.build().toArray()),
            curves.get(0).dimension(),
            poles.build().toArray());
    double moved =
        group.stream().mapToDouble(Run::movedMm).max().orElseThrow()
            + meetingMm
            + Rounding.OF_FILES * whole.box().reach();
    return new Run(group.get(0).figure.with(Primitive.of(whole)), moved);
  }

  /** A fit follows the parameter too, and needs fewest poles if the speed does not jump. */
  private static double[] rangesOf(List<SplineCurve> curves) {
    double[] lengths =
        curves.stream()
            .mapToDouble(
                curve ->
                    IntStream.range(1, curve.poleCount())
                        .mapToDouble(k -> Vectors.distance(curve.pole(k - 1), curve.pole(k)))
                        .sum())
            .toArray();
    double[] matched = lengths.clone();
    for (int i = 1; i < matched.length; i++) {
      matched[i] =
          matched[i - 1]
              * Vectors.norm(velocity(curves.get(i), false))
              / Vectors.norm(velocity(curves.get(i - 1), true));
    }
    DoubleSummaryStatistics speeds =
        IntStream.range(0, lengths.length)
            .mapToDouble(i -> lengths[i] / matched[i])
            .summaryStatistics();
    return speeds.getMax() <= MOST_SPEED_SPREAD * speeds.getMin() ? matched : lengths;
  }
}
