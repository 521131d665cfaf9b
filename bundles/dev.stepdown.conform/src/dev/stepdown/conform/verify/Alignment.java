package dev.stepdown.conform.verify;

import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.model.reading.OfArcs;
import dev.stepdown.model.units.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Walks through the records of two files side by side, and tells what became of each. */
public final class Alignment {
  /**
   * A spline with one of these may be rewritten for its stored form alone, and keep its geometry.
   */
  private static final Set<SplineEntity.Trait> OF_FORM =
      Set.of(
          SplineEntity.Trait.NO_POLES,
          SplineEntity.Trait.WEIGHTS_STORED,
          SplineEntity.Trait.KNOTS_ASSUMED,
          SplineEntity.Trait.MARKED_CLOSED);

  private final List<Entry> before;
  private final List<Entry> after;
  private final double widestAccuracyMm;
  private final List<Counterpart> counterparts = new ArrayList<>();
  private final List<String> differences = new ArrayList<>();
  private final SortedMap<Double, String> raised = new TreeMap<>();
  private final BitSet used = new BitSet();
  private Map<String, Integer> afterByKey;
  private int next;
  private int matched;

  /** A declared accuracy may have been raised up to {@code widestAccuracyMm}. */
  public Alignment(List<Entry> before, List<Entry> after, double widestAccuracyMm) {
    this.before = before;
    this.after = after;
    this.widestAccuracyMm = widestAccuracyMm;
    for (int i = 0; i < before.size(); i++) {
      Entry old = before.get(i);
      int found = old.key().isEmpty() ? byPosition(i) : byKey(old.key());
      if (found < 0) {
        differences.add(old.place() + " of the original is missing");
      } else {
        if (found < next - 1) {
          differences.add(
              after.get(found).place() + " stands elsewhere in the file than in the original");
        }
        next = found;
        compare(old, take());
      }
    }

    for (int j = used.nextClearBit(0); j < after.size(); j = used.nextClearBit(j + 1)) {
      differences.add(after.get(j).place() + " is not in the original");
    }
  }

  private Entry take() {
    used.set(next);
    return after.get(next++);
  }

  private boolean hasNext() {
    return next < after.size() && !used.get(next);
  }

  private int byKey(String key) {
    if (hasNext() && after.get(next).key().equals(key)) {
      return next;
    }
    if (afterByKey == null) {
      afterByKey = new HashMap<>();
      IntStream.range(0, after.size()).forEach(j -> afterByKey.putIfAbsent(after.get(j).key(), j));
    }
    int found = afterByKey.getOrDefault(key, -1);
    return found >= 0 && used.get(found) ? -1 : found;
  }

  /** Looks one record ahead on each side, so that one lost or added record is one difference. */
  private int byPosition(int index) {
    if (!hasNext() || !after.get(next).key().isEmpty()) {
      return -1;
    }
    String text = before.get(index).text();
    if (text.equals(after.get(next).text())) {
      return next;
    }
    boolean sameAgain =
        index + 1 < before.size()
            && next + 1 < after.size()
            && before.get(index + 1).text().equals(after.get(next + 1).text());
    if (!sameAgain
        && index + 1 < before.size()
        && before.get(index + 1).text().equals(after.get(next).text())) {
      return -1;
    }
    boolean added =
        !sameAgain
            && next + 1 < after.size()
            && !used.get(next + 1)
            && text.equals(after.get(next + 1).text());
    return added ? next + 1 : next;
  }

  private void compare(Entry old, Entry now) {
    int first = next - 1;
    boolean same = old.text().equals(now.text());
    if (old.payload() instanceof Entry.OfSpline spline && isUnlikeRewrite(spline.entity(), now)) {
      matched += same ? 1 : 0;
      differences.addAll(same ? List.of() : List.of(now.place() + " has changed"));
      return;
    } else if (old.payload() instanceof Entry.OfSpline spline && !isSame(spline, now.payload())) {
      same = rewritten(old, spline.entity(), now);
    } else if (!same
        && old.payload() instanceof Entry.OfMeasure from
        && now.payload() instanceof Entry.OfMeasure to) {
      same = old.residue().equals(now.residue()) && from.isAsTrueAs(to);
    } else if (!same
        && old.payload() instanceof Entry.OfAccuracy from
        && now.payload() instanceof Entry.OfAccuracy to) {
      same =
          old.residue().equals(now.residue())
              && from.millimetres() < to.millimetres()
              && to.millimetres() <= widestAccuracyMm;
      if (same) {
        raised.put(to.millimetres(), now.place());
      }
    } else if (!same
        && old.payload() instanceof Entry.OfSpline spline
        && now.payload() instanceof Entry.OfSpline other
        && OF_FORM.stream()
            .anyMatch(
                trait ->
                    spline.entity().traits().contains(trait)
                        && !other.entity().traits().contains(trait))) {
      same = rewritten(old, spline.entity(), now);
    }
    if (same) {
      matched++;
      Forms.breach(old, next == first + 1 ? List.of(now) : after.subList(first, next))
          .ifPresent(differences::add);
    } else {
      differences.add(now.place() + " has changed");
    }
  }

  /** A conversion makes no ellipse, and replaces a polyline only by a shorter one. */
  private static boolean isUnlikeRewrite(SplineEntity old, Entry now) {
    return now.payload() instanceof Entry.OfSpline spline
            && spline.entity().traits().contains(SplineEntity.Trait.ELLIPSE)
        || old.traits().contains(SplineEntity.Trait.POLYLINE)
            && !(now.payload() instanceof OfArcs)
            && !(now.payload() instanceof Entry.OfLines lines
                && lines.points().length < old.shape().coordinates().length);
  }

  private static boolean isSame(Entry.OfSpline old, Entry.Payload now) {
    return now instanceof Entry.OfSpline spline
        && old.entity().spline().equals(spline.entity().spline());
  }

  /** Gathers what stands for a spline, and tells whether all else about it is as it was. */
  private boolean rewritten(Entry old, SplineEntity entity, Entry first) {
    boolean splittable = entity.traits().contains(SplineEntity.Trait.SPLITTABLE);
    if (first.payload() instanceof Entry.OfSpline spline
        && entity.traits().contains(SplineEntity.Trait.PATH_SEGMENT)) {
      counterparts.add(
          new Counterpart(entity, joinBeziers((SplineCurve) entity.shape(), spline), false));
    } else if (first.payload() instanceof Entry.OfSpline spline) {
      List<Spline> pieces = new ArrayList<>(List.of(onDomainOf(entity.shape(), spline.entity())));
      while (splittable
          && end(pieces.get(pieces.size() - 1)) < end(entity.shape())
          && hasNext()
          && after.get(next).payload() instanceof Entry.OfSpline more
          && after.get(next).residue().equals(first.residue())
          && more.entity().spline().knotVectors().get(0).start()
              == end(pieces.get(pieces.size() - 1))) {
        pieces.add(more.entity().spline());
        take();
      }
      counterparts.add(new Counterpart(entity, pieces, false));
    } else if (Segments.holds(first)
        && entity.traits().contains(SplineEntity.Trait.HAS_POLYLINE_FORM)) {
      Segments segments = new Segments((SplineCurve) entity.shape());
      segments.add(first);
      while (hasNext()
          && after.get(next).residue().equals(first.residue())
          && segments.wants(after.get(next))) {
        segments.add(take());
      }
      Optional<Counterpart> found = segments.standingFor(entity);
      found.ifPresent(counterparts::add);
      return found.isPresent() && old.residue().equals(first.residue());
    } else {
      return false;
    }
    return old.residue().equals(first.residue());
  }

  private static Spline onDomainOf(Spline original, SplineEntity entity) {
    boolean whole =
        end(entity.spline()) == end(original)
            && entity.spline().knotVectors().get(0).start()
                == original.knotVectors().get(0).start();
    return whole ? entity.spline() : entity.shape();
  }

  private static double end(Spline spline) {
    return spline.knotVectors().get(0).end();
  }

  /** Takes the segments of a path until they reach the end of the curve. */
  private List<Spline> joinBeziers(SplineCurve curve, Entry.OfSpline first) {
    List<SplineCurve> pieces = new ArrayList<>(List.of((SplineCurve) first.entity().spline()));
    while (Vectors.distance(pieces.get(pieces.size() - 1).pointAt(1), curve.pointAt(1))
            > roundingOf(curve)
        && hasNext()
        && after.get(next).payload() instanceof Entry.OfSpline more) {
      pieces.add((SplineCurve) more.entity().spline());
      take();
    }
    return BezierChain.on(curve.knots(), pieces);
  }

  private static double roundingOf(SplineCurve curve) {
    return Rounding.ofWriting(curve, ErrorMetric.DISTANCE.axisScales());
  }

  /** Tells whether the files are different models rather than two states of one. */
  public boolean isUnrelated() {
    return differences.size() > 2
        && 2 * matched < Math.max(before.size(), matched + after.size() - used.cardinality());
  }

  public String tally() {
    return "only " + matched + " of its " + after.size() + " records are the original's";
  }

  public List<Counterpart> counterparts() {
    return counterparts;
  }

  public List<String> differences() {
    return differences;
  }

  /**
   * Names the accuracies that were raised by far more than gaps can have grown. Two proofs of one
   * result differ by a few per cent.
   */
  public List<String> needlessRaises(double gapGrowthMm) {
    return raised.tailMap(Math.nextUp(2 * gapGrowthMm)).values().stream()
        .map(
            place ->
                place + " has changed: its accuracy was raised by more than gaps can have grown")
        .toList();
  }

  public List<String> notes() {
    return raised.isEmpty()
        ? List.of()
        : List.of(
            "The declared accuracy was raised to "
                + (raised.size() > 1 ? "as much as " : "")
                + Words.rounded(raised.lastKey())
                + " ("
                + raised.get(raised.lastKey())
                + ").");
  }
}
