package dev.stepdown.conform.joins;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.stations.Join;
import dev.stepdown.conform.stations.Relation;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Jets;
import dev.stepdown.reduce.task.Hold;
import dev.stepdown.reduce.task.Track;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Shares out what each join may open and kink among the splines that it depends on, for one stage
 * of a reduction.
 *
 * <p>The splines of earlier stages have changed, and count as they now are. Those of this stage
 * share equally, and leave some for those of later stages. What each is given lets it stay as it
 * was, so a fit that is close enough always holds. It also lets an edge follow its faces, which
 * takes fewer poles.
 */
public final class JoinBudget {
  /** The share of the room that is used, since samples and first order both miss a little. */
  private static final double SAFETY = 0.9;

  /**
   * The share of its room that a join keeps after each miss. Most first misses are only between the
   * samples.
   */
  private static final double[] AFTER_MISSES = {1, 0.8, 0.45};

  /**
   * Poles cost more in a surface than in an edge, and an edge can follow, so the earlier stage gets
   * most.
   */
  private static final double EARLIER_SHARE = 0.8;

  /** The share of the room that a spline gets whatever the others have used. */
  private static final double LEAST_ROOM = 0.05;

  /**
   * A join that is a little less than tangent at our samples may be tangent at another program's.
   */
  private static final double NEARLY = 0.9;

  private final PartJoins joins;
  private final JoinLimits limits;

  private final Map<String, Change> earlier;
  private final Set<String> now;
  private final Set<String> later;
  private final Map<String, HomogeneousSpline[]> nets = new ConcurrentHashMap<>();

  public JoinBudget(
      PartJoins joins,
      JoinLimits limits,
      Map<String, Change> earlier,
      Set<String> now,
      Set<String> later) {
    this.joins = joins;
    this.limits = limits;

    this.earlier = earlier;
    this.now = now;
    this.later = later;
  }

  /** Returns a track for each join that depends on a spline of this stage. */
  public List<Track> tracksOf(String id) {
    return joins.of(id).stream()
        .<Track>map(
            join ->
                new Track() {
                  @Override
                  public double[] shares() {
                    return joins.sharesFor(join);
                  }

                  @Override
                  public List<Hold> at(double share) {
                    return join.relationsAt(share).stream()
                        .filter(
                            relation ->
                                relation.kind() != Relation.Kind.TRIM_GAP
                                    || joins.missesOf(join, relation.kind()) > 0)
                        .flatMap(relation -> holds(id, relation, join))
                        .toList();
                  }
                })
        .toList();
  }

  private Stream<Hold> holds(String id, Relation relation, Join join) {
    Join.Fit fit = join.fit();
    List<Relation.Term> own =
        relation.terms().stream().filter(term -> term.id().equals(id)).toList();
    double[] before = relation.before();
    double was = Hold.length(before[0], before[1], relation.oneWay());
    double limit = limitOf(relation.kind(), was, fit);
    // A seam is one spline twice, and the fit keeps that itself.
    if (own.isEmpty()
        || !Double.isFinite(limit)
        || own.size() > 1 && own.size() == relation.terms().size()) {
      return Stream.empty();
    }
    double[] sum =
        relation.kind() != Relation.Kind.KINK || isTangent(fit) ? before.clone() : new double[2];
    double start = Hold.length(sum[0], sum[1], relation.oneWay());
    relation.terms().stream()
        .filter(term -> earlier.containsKey(term.id()))
        .forEach(term -> addChange(term, sum));
    double used = Hold.length(sum[0], sum[1], relation.oneWay());
    // Where an earlier spline could not hold the join, this one is only kept from adding much.
    double allowed =
        SAFETY
            * AFTER_MISSES[Math.min(AFTER_MISSES.length - 1, joins.missesOf(join, relation.kind()))]
            * (limit - start);
    double room = Math.max(start + allowed - used, LEAST_ROOM * allowed);
    boolean last = relation.terms().stream().noneMatch(term -> later.contains(term.id()));
    double radius = used + (last ? 1 : EARLIER_SHARE) * room;
    long sharers = relation.terms().stream().filter(term -> now.contains(term.id())).count();
    return own.stream()
        .map(
            term ->
                new Hold(
                    term.u(),
                    term.v(),
                    Arrays.stream(term.rows())
                        .map(row -> Vectors.scaled(sharers / radius, row))
                        .toArray(double[][]::new),
                    Vectors.scaled(1 / radius, sum),
                    relation.oneWay()));
  }

  private boolean isTangent(Join.Fit fit) {
    return limits.isTangent(NEARLY * fit.kink().orElse(0));
  }

  /**
   * A gap is held place by place, since an importer may cut an edge into several. Faces that were
   * not tangent may turn by their own angle, which keeps a convex edge convex.
   */
  private double limitOf(Relation.Kind kind, double was, Join.Fit fit) {
    if (kind != Relation.Kind.KINK) {
      return limits.widestMm(was * joins.scale()) / joins.scale();
    }
    return isTangent(fit)
        ? Math.max(limits.kinkRadians(), was + limits.kinkRadians() / 4)
        : Math.max(limits.kinkRadians(), was);
  }

  private void addChange(Relation.Term term, double[] sum) {
    Change change = earlier.get(term.id());
    HomogeneousSpline[] pair =
        nets.computeIfAbsent(
            term.id(),
            id ->
                new HomogeneousSpline[] {
                  HomogeneousSpline.from(change.entity().shape()),
                  HomogeneousSpline.from(change.followers().get(0))
                });
    double[] moved =
        Vectors.plus(
            Jets.first(pair[1], term.u(), term.v()), -1, Jets.first(pair[0], term.u(), term.v()));
    Arrays.setAll(sum, row -> sum[row] + Vectors.dot(term.rows()[row], moved));
  }
}
