package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Source;
import dev.stepdown.geometry.GeometryException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.DoubleAccumulator;

/**
 * How closely explicit bodies follow their originals. All of it is measured at samples. It is
 * thread-safe.
 */
public final class Fidelity {
  /** Edges shorter than the accuracy collapse, so it is at most this share of a body. */
  private static final double MOST_OF_SIZE = 2e-5;

  /** What has no exact form is followed within this share of a tolerance, or better. */
  private static final double SHARE_OF_TOLERANCE = 0.01;

  private static final double COARSEST_MM = 1e-4;

  private static final Comparator<Source> IN_FILE =
      Comparator.comparingInt(Source::line).thenComparing(Source::id);

  private final double accuracy;
  private final SortedMap<Source, Double> inexact;
  private final Set<Finding> contradictions;
  private final DoubleAccumulator gap;

  /** The accuracy is the distance within which to follow what has no exact form. */
  public Fidelity(double accuracy) {
    this(
        accuracy,
        new ConcurrentSkipListMap<>(IN_FILE),
        new ConcurrentSkipListSet<>(
            Comparator.comparing(Finding::criterion)
                .thenComparingInt(each -> each.element().length())
                .thenComparing(Finding::element)),
        new DoubleAccumulator(Math::max, 0));
  }

  private Fidelity(
      double accuracy,
      SortedMap<Source, Double> inexact,
      Set<Finding> contradictions,
      DoubleAccumulator gap) {
    this.accuracy = accuracy;
    this.inexact = inexact;
    this.contradictions = contradictions;
    this.gap = gap;
  }

  /**
   * Returns the accuracy that suits a tolerance. It also decides which gaps in a loop are closed,
   * so all who read one file need the same.
   */
  public static double accuracyFor(double toleranceMm) {
    return Math.min(COARSEST_MM, SHARE_OF_TOLERANCE * toleranceMm);
  }

  /**
   * Returns one that keeps the same account, with an accuracy that suits a body of some size. A
   * size of zero is unknown.
   */
  public Fidelity forSize(double size) {
    return size > 0
        ? new Fidelity(Math.min(accuracy, MOST_OF_SIZE * size), inexact, contradictions, gap)
        : this;
  }

  public double accuracy() {
    return accuracy;
  }

  void moved(Source source, double distance) {
    inexact.merge(source, finite(distance), Math::max);
  }

  void contradicted(Finding contradiction) {
    contradictions.add(contradiction);
  }

  /** Returns where the flags of the file were not followed. */
  public List<Finding> contradictions() {
    return List.copyOf(contradictions);
  }

  /** Takes in a distance between an edge and its faces or its vertices. */
  public void gap(double distance) {
    gap.accumulate(finite(distance));
  }

  private static double finite(double distance) {
    if (!Double.isFinite(distance)) {
      throw new GeometryException("its numbers are too large");
    }
    return distance;
  }

  /** Returns how far the geometry of each record has moved that had no exact form. */
  public SortedMap<Source, Double> inexact() {
    return new TreeMap<>(inexact);
  }

  /** Returns the largest of those distances. */
  public double moved() {
    return inexact.values().stream().reduce(0.0, Math::max);
  }

  /** Returns the largest distance between an edge and its faces or its vertices. */
  public double gap() {
    return gap.get();
  }
}
