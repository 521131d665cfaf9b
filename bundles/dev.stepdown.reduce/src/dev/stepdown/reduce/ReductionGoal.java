package dev.stepdown.reduce;

import dev.stepdown.reduce.shape.KnotLimit;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * What a reduced spline must meet, and by which method. Lengths are in the units of the spline's
 * coordinates. Each {@code with} method returns a changed copy, or throws an {@link
 * IllegalArgumentException} that says what would work.
 */
public final class ReductionGoal {
  /** Far above what real models need, and low enough to give up on a hopeless tolerance quickly. */
  public static final int DEFAULT_MAX_POLES = 100_000;

  private int maxDegree = 1;
  private double tolerance = 1;
  private int maxPoles = DEFAULT_MAX_POLES;
  private Method method = Method.AUTO;
  private Ends ends = Ends.POINTS;
  private boolean polynomial;
  private KnotLimit knotLimit = KnotLimit.NONE;
  private OptionalDouble maxTurn = OptionalDouble.empty();

  private double[] pins = {};

  private ReductionGoal() {}

  /**
   * Asks for at most this degree and this distance at equal parameters, with the end points kept.
   */
  public static ReductionGoal of(int maxDegree, double tolerance) {
    return new ReductionGoal().withMaxDegree(maxDegree).withTolerance(tolerance);
  }

  private ReductionGoal changed(Consumer<ReductionGoal> change) {
    ReductionGoal copy = new ReductionGoal();
    copy.maxDegree = maxDegree;
    copy.tolerance = tolerance;
    copy.maxPoles = maxPoles;
    copy.method = method;
    copy.ends = ends;
    copy.polynomial = polynomial;
    copy.knotLimit = knotLimit;
    copy.maxTurn = maxTurn;
    copy.pins = pins;
    change.accept(copy);
    copy.checkEnds();
    return copy;
  }

  /** The default method can add knots until both ends fit; a classical one has a single Bézier. */
  private void checkEnds() {
    int highest = Math.max(ends.startOrder(), ends.endOrder());
    if (method != Method.AUTO) {
      ends.checkFits(maxDegree);
    }
    require(
        highest <= maxDegree,
        "keeping ends "
            + ends
            + " takes degree "
            + highest
            + " or more; at degree "
            + maxDegree
            + " keep at most order "
            + maxDegree);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  public ReductionGoal withMaxDegree(int degree) {
    require(degree >= 1, "the degree limit must be at least 1, not " + degree);
    return changed(copy -> copy.maxDegree = degree);
  }

  public ReductionGoal withTolerance(double distance) {
    require(
        distance > 0 && Double.isFinite(distance),
        "the tolerance must be above zero, not " + distance);
    return changed(copy -> copy.tolerance = distance);
  }

  /** Sets the number of poles at which the reduction gives up. */
  public ReductionGoal withMaxPoles(int poles) {
    require(poles >= 2, "the pole limit must be at least 2, not " + poles);
    return changed(copy -> copy.maxPoles = poles);
  }

  public ReductionGoal withMethod(Method newMethod) {
    return changed(copy -> copy.method = Objects.requireNonNull(newMethod));
  }

  /** Sets what is kept at the ends. */
  public ReductionGoal withEnds(Ends newEnds) {
    return changed(copy -> copy.ends = newEnds);
  }

  /** Sets whether weights are forbidden, also on a spline that is within the degree. */
  public ReductionGoal withPolynomial(boolean noWeights) {
    return changed(copy -> copy.polynomial = noWeights);
  }

  /**
   * Limits the inner knots, also of a spline that is within the degree. Creases stay regardless.
   */
  public ReductionGoal withKnotLimit(KnotLimit limit) {
    return changed(copy -> copy.knotLimit = Objects.requireNonNull(limit));
  }

  /** Limits the turn of a curve's tangent or a surface's normal at equal parameters. */
  public ReductionGoal withMaxTurn(double radians) {
    require(radians > 0 && radians < Math.PI / 2, "the angle must be above 0 and below 90 degrees");
    return changed(copy -> copy.maxTurn = OptionalDouble.of(radians));
  }

  /** Sets the parameters inside a curve at which it must not move at all. */
  public ReductionGoal withPins(double... parameters) {
    return changed(copy -> copy.pins = Arrays.stream(parameters).sorted().distinct().toArray());
  }

  /** Returns the pinned parameters in rising order. */
  public double[] pins() {
    return pins.clone();
  }

  public int maxDegree() {
    return maxDegree;
  }

  public double tolerance() {
    return tolerance;
  }

  public int maxPoles() {
    return maxPoles;
  }

  public Method method() {
    return method;
  }

  public Ends ends() {
    return ends;
  }

  public boolean polynomial() {
    return polynomial;
  }

  public KnotLimit knotLimit() {
    return knotLimit;
  }

  /** Returns the limit on the turn in radians, if there is one. */
  public OptionalDouble maxTurn() {
    return maxTurn;
  }
}
