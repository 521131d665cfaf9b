package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import dev.stepdown.geometry.work.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Curves end to end. The parameter starts at zero and runs through the domain of each in turn. */
public final class CompositeCurve implements Curve {
  private final List<TrimmedCurve> segments;
  private final double[] starts;
  private final Lazy<Domain> domain = new Lazy<>(this::findDomain);

  private CompositeCurve(List<TrimmedCurve> segments) {
    this.segments = segments;
    starts = new double[segments.size()];
    Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + segments.get(i - 1).span());
  }

  private Domain findDomain() {
    return Domain.through(
        IntStream.range(0, starts.length)
            .mapToObj(i -> Arrays.stream(segments.get(i).domain().cuts()).map(t -> starts[i] + t))
            .flatMapToDouble(cuts -> cuts));
  }

  /**
   * Joins one or more segments, and leaves any gaps between them as they are.
   *
   * @throws GeometryException if there are none
   */
  public static CompositeCurve of(List<TrimmedCurve> segments) {
    if (segments.isEmpty()) {
      throw new GeometryException("a composite curve needs a segment");
    }
    return new CompositeCurve(List.copyOf(segments));
  }

  /** Returns the length of its domain. */
  public double span() {
    return starts[starts.length - 1] + segments.get(starts.length - 1).span();
  }

  public List<TrimmedCurve> segments() {
    return segments;
  }

  @Override
  public Domain domain() {
    return domain.get();
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    int index = indexAt(t);
    return segments.get(index).derivativeAt(t - starts[index], order);
  }

  private int indexAt(double t) {
    int found = Arrays.binarySearch(starts, t);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  public TrimmedCurve segmentAt(double t) {
    return segments.get(indexAt(t));
  }

  /** Returns where the segment starts that holds a parameter. */
  public double startOf(double t) {
    return starts[indexAt(t)];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CompositeCurve that && segments.equals(that.segments);
  }

  @Override
  public int hashCode() {
    return segments.hashCode();
  }

  @Override
  public String toString() {
    return segments.toString();
  }

  @Override
  public CompositeCurve mapParts(PartMap parts) {
    return new CompositeCurve(segments.stream().map(parts::apply).toList());
  }

  @Override
  public Optional<Box> hull() {
    return segments.stream()
        .map(Curve::hull)
        .reduce((some, more) -> some.flatMap(box -> more.map(box::and)))
        .orElseThrow();
  }

  @Override
  public Rates speed(double reach, double radians) {
    return segments.stream().map(each -> each.speed(reach, radians)).reduce(Rates.NONE, Rates::max);
  }

  @Override
  public double radiusRound(DirectionField.Revolved axis, double reach) {
    return segments.stream()
        .mapToDouble(each -> each.radiusRound(axis, Math.max(1, reach)))
        .max()
        .orElseThrow();
  }

  @Override
  public Tangents tangentAt(double t) {
    int index = indexAt(t);
    return segments.get(index).tangentAt(t - starts[index]);
  }
}
