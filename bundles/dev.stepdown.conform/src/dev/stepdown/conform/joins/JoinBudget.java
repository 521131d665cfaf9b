package dev.stepdown.conform.joins;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.stations.Join;
import dev.stepdown.conform.stations.Relation;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Jets;
import dev.stepdown.reduce.task.Hold;
import dev.stepdown.reduce.task.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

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
    return joins.of(id).stream().<Track>map(join -> new Share(id, join)).toList();
  }

  /** What one spline may do to one join. */
  private final class Share implements Track {
    private final String id;
    private final Join join;
    private final boolean tangent;
    private final int gapMisses;
    private final int kinkMisses;

    /** The relations at a station ask for the same few changes of earlier splines. */
    private final List<Moved> recent = new ArrayList<>();

    Share(String id, Join join) {
      this.id = id;
      this.join = join;
      tangent = limits.isTangent(NEARLY * join.fit().kink().orElse(0));
      gapMisses = joins.missesOf(join, Relation.Kind.GAP);
      kinkMisses = joins.missesOf(join, Relation.Kind.KINK);
    }

    @Override
    public double[] shares() {
      return joins.sharesFor(join);
    }

    @Override
    public List<Hold> at(double share) {
      List<Hold> holds = new ArrayList<>(3);
      recent.clear();
      for (Relation relation : join.relationsAt(share, gapMisses > 0)) {
        add(relation, holds);
      }
      return holds;
    }

    private void add(Relation relation, List<Hold> holds) {
      List<Relation.Term> terms = relation.terms();
      int own = 0;
      for (int i = 0; i < terms.size(); i++) {
        own += terms.get(i).id().equals(id) ? 1 : 0;
      }
      boolean kink = relation.kind() == Relation.Kind.KINK;
      double limit =
          limitOf(kink, Hold.length(relation.first(), relation.second(), relation.oneWay()));
      // A seam is one spline twice, and the fit keeps that itself.
      if (own == 0 || !Double.isFinite(limit) || own > 1 && own == terms.size()) {
        return;
      }
      double first = !kink || tangent ? relation.first() : 0;
      double second = !kink || tangent ? relation.second() : 0;
      double start = Hold.length(first, second, relation.oneWay());
      int sharers = 0;
      boolean last = true;
      for (int i = 0; i < terms.size(); i++) {
        Relation.Term term = terms.get(i);
        if (now.contains(term.id())) {
          sharers++;
        } else if (earlier.containsKey(term.id())) {
          double[] change = changeOf(term);
          first += Hold.product(term.factors(), 0, change);
          second += Hold.product(term.factors(), 1, change);
        } else {
          last &= !later.contains(term.id());
        }
      }
      double used = Hold.length(first, second, relation.oneWay());
      double allowed =
          SAFETY
              * AFTER_MISSES[Math.min(AFTER_MISSES.length - 1, kink ? kinkMisses : gapMisses)]
              * (limit - start);
      // Where an earlier spline could not hold the join, this one is only kept from adding much.
      double radius =
          used
              + (last ? 1 : EARLIER_SHARE) * Math.max(start + allowed - used, LEAST_ROOM * allowed);
      for (int i = 0; i < terms.size(); i++) {
        Relation.Term term = terms.get(i);
        if (term.id().equals(id)) {
          holds.add(
              new Hold(
                  term.u(),
                  term.v(),
                  term.factors(),
                  sharers / radius,
                  first / radius,
                  second / radius,
                  relation.oneWay()));
        }
      }
    }

    /**
     * A gap is held place by place, since an importer may cut an edge into several. Faces that were
     * not tangent may turn by their own angle, which keeps a convex edge convex.
     */
    private double limitOf(boolean kink, double was) {
      return kink
          ? Math.max(limits.kinkRadians(), was + (tangent ? limits.kinkRadians() / 4 : 0))
          : limits.widestMm(was * joins.scale()) / joins.scale();
    }

    private double[] changeOf(Relation.Term term) {
      for (Moved each : recent) {
        if (each.term.u() == term.u()
            && each.term.v() == term.v()
            && each.term.id().equals(term.id())) {
          return each.change;
        }
      }
      HomogeneousSpline[] pair = nets.get(term.id());
      if (pair == null) {
        Change change = earlier.get(term.id());
        pair =
            new HomogeneousSpline[] {
              HomogeneousSpline.from(change.entity().shape()),
              HomogeneousSpline.from(change.followers().get(0))
            };
        nets.put(term.id(), pair);
      }
      double[] change =
          Vectors.plus(
              Jets.first(pair[1], term.u(), term.v()), -1, Jets.first(pair[0], term.u(), term.v()));
      recent.add(new Moved(term, change));
      return change;
    }
  }

  private record Moved(Relation.Term term, double[] change) {}
}
