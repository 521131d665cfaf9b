package dev.stepdown.conform.joins;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.reduce.task.Hold;
import dev.stepdown.reduce.task.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The places in wires and drawings at which a spline that changes runs on tangentially into another
 * curve.
 */
public final class CurveJoins {

  /**
   * A curve with less than this share of its mean speed has stopped, and its fit sets the tangent
   * there.
   */
  private static final double STALLED = 1e-3;

  private static final double SHARE_OF_KINK = 0.2;

  private final JoinLimits limits;
  private final Map<String, SplineCurve> changing = new HashMap<>();
  private final List<Meeting> meetings = new ArrayList<>();
  private final Map<String, SortedSet<Double>> held = new HashMap<>();

  /** An end of a figure in the world, with the direction in which the figure leaves it. */
  private record Tip(String id, double t, Vector3 point, Vector3 away) {}

  private record Meeting(Tip one, Tip other, double radians) {}

  /** Curves meet if their ends are within a tolerance. Only those are held that can stay smooth. */
  public CurveJoins(
      FreeCurves curves,
      Predicate<SplineEntity> staysSmooth,
      JoinLimits limits,
      double toleranceMm) {
    this.limits = limits;
    curves.changing().values().stream()
        .filter(staysSmooth)
        .filter(
            entity ->
                !entity.traits().contains(SplineEntity.Trait.PATH_SEGMENT)
                    && !entity.traits().contains(SplineEntity.Trait.POLYLINE))
        .forEach(entity -> changing.put(entity.id(), (SplineCurve) entity.shape()));
    if (!changing.isEmpty()) {
      find(curves.figures().stream().flatMap(CurveJoins::tipsOf).toList(), toleranceMm);
    }
  }

  private static Stream<Tip> tipsOf(Figure figure) {
    SplineCurve curve = (SplineCurve) figure.spline();
    return DoubleStream.of(curve.knots().start(), curve.knots().end())
        .mapToObj(
            t ->
                new Tip(
                    figure.id(),
                    t,
                    Vector3.of(figure.placement().apply(curve.pointAt(t))),
                    Vector3.of(figure.placement().applyToVector(curve.derivativeAt(t, 1)))
                        .unit()
                        .times(t == curve.knots().start() ? 1 : -1)))
        .filter(tip -> tip.away.length() > 0);
  }

  private void find(List<Tip> tips, double reach) {
    Set<List<Object>> seen = new HashSet<>();
    BoxTree tree = BoxTree.ofPoints(tips.stream().map(tip -> tip.point.toArray()).toList());
    for (int i = 0; i < tips.size(); i++) {
      Tip tip = tips.get(i);
      for (int j : moves(tip) ? tree.near(tip.point.toArray(), reach) : new int[0]) {
        Tip other = tips.get(j);
        double angle = Vectors.angle(tip.away.toArray(), other.away.times(-1).toArray());
        // A closed curve meets itself, and the fit keeps that seam.
        if (limits.isTangent(angle)
            && (j > i || !moves(other))
            && !tip.id.equals(other.id)
            && tip.point.distanceTo(other.point) <= reach
            && seen.add(List.of(tip.id, tip.t, other.id, other.t))) {
          meetings.add(j > i ? new Meeting(tip, other, angle) : new Meeting(other, tip, angle));
          Stream.of(tip, other)
              .filter(this::moves)
              .forEach(each -> held.computeIfAbsent(each.id, none -> new TreeSet<>()).add(each.t));
        }
      }
    }
  }

  private boolean moves(Tip tip) {
    SplineCurve curve = changing.get(tip.id);
    return curve != null
        && tip.t >= curve.knots().start()
        && tip.t <= curve.knots().end()
        && Vectors.norm(curve.derivativeAt(tip.t, 1))
                * (curve.knots().end() - curve.knots().start())
            > STALLED * curve.box().diagonal();
  }

  /**
   * The curves met within half the limit, so each of the two may turn by a little less than a
   * quarter of it.
   */
  public List<Track> tracksOf(String id) {
    return Double.isInfinite(limits.kinkRadians())
        ? List.of()
        : held.getOrDefault(id, Collections.emptySortedSet()).stream()
            .map(
                t -> {
                  Vector3 tangent = Vector3.of(changing.get(id).derivativeAt(t, 1));
                  Axes axes = Axes.of(Vector3.ZERO, tangent, Vector3.X);
                  double[] factors = new double[12];
                  for (int c = 0; c < 3; c++) {
                    factors[6 + 2 * c] = axes.x().toArray()[c];
                    factors[7 + 2 * c] = axes.y().toArray()[c];
                  }
                  return Track.of(
                      new Hold(
                          t,
                          0,
                          factors,
                          1 / (SHARE_OF_KINK * limits.kinkRadians() * tangent.length()),
                          0,
                          0,
                          false));
                })
            .toList();
  }

  /** The angle afterwards is taken as the one before plus the turns of both tangents. */
  public void addTo(JoinCheck check, Map<String, Change> changes) {
    for (Meeting meeting : meetings) {
      check.addKink(
          meeting.radians,
          angleOf(meeting, changes),
          Optional.empty(),
          "where " + meeting.one.id + " meets " + meeting.other.id,
          meeting.one.point,
          meeting.one.point);
    }
  }

  /** Returns the curves at the joins that have kinked. */
  public Stream<String> kinked(Map<String, Change> changes) {
    return meetings.stream()
        .filter(meeting -> angleOf(meeting, changes) > limits.kinkRadians())
        .flatMap(meeting -> Stream.of(meeting.one.id, meeting.other.id));
  }

  private double angleOf(Meeting meeting, Map<String, Change> changes) {
    return meeting.radians + turnOf(meeting.one, changes) + turnOf(meeting.other, changes);
  }

  private double turnOf(Tip tip, Map<String, Change> changes) {
    if (!moves(tip) || !changes.containsKey(tip.id)) {
      return 0;
    }
    List<Spline> pieces = changes.get(tip.id).followers();
    SplineCurve piece =
        (SplineCurve)
            pieces.stream()
                .filter(each -> tip.t <= each.knotVectors().get(0).end())
                .findFirst()
                .orElse(pieces.get(pieces.size() - 1));
    return Vectors.angle(
        Arrays.copyOf(changing.get(tip.id).derivativeAt(tip.t, 1), 3),
        Arrays.copyOf(piece.derivativeAt(tip.t, 1), 3));
  }
}
