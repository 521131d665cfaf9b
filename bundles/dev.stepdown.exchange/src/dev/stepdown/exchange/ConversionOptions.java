package dev.stepdown.exchange;

import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionGoal;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The limits of a conversion, and how to run it. Each {@code with} method returns a changed copy.
 */
public final class ConversionOptions {
  private ReductionGoal goal = ReductionGoal.of(3, 1);
  private Length tolerance;
  private boolean keepUncertainty;
  private int jobs = Runtime.getRuntime().availableProcessors();

  private ConversionOptions() {}

  /** Returns degree 3, a tolerance that follows from the model's size, and all processors. */
  public static ConversionOptions defaults() {
    return new ConversionOptions();
  }

  private ConversionOptions changed(Consumer<ConversionOptions> change) {
    ConversionOptions copy = new ConversionOptions();
    copy.goal = goal;
    copy.tolerance = tolerance;
    copy.keepUncertainty = keepUncertainty;
    copy.jobs = jobs;
    change.accept(copy);
    return copy;
  }

  public ConversionOptions withMaxDegree(int maxDegree) {
    return changed(copy -> copy.goal = goal.withMaxDegree(maxDegree));
  }

  public ConversionOptions withTolerance(Length newTolerance) {
    return changed(
        copy -> {
          copy.goal = goal.withTolerance(newTolerance.millimetres());
          copy.tolerance = newTolerance;
        });
  }

  public ConversionOptions withMethod(Method method) {
    return changed(copy -> copy.goal = goal.withMethod(method));
  }

  /**
   * Sets what is kept at the ends of curves and across the edges of surfaces.
   *
   * @throws IllegalArgumentException saying what would work, if the degree does not allow that much
   */
  public ConversionOptions withEnds(Ends ends) {
    return changed(copy -> copy.goal = goal.withEnds(ends));
  }

  /** Sets the number of poles for one spline at which the conversion gives up. */
  public ConversionOptions withMaxPoles(int maxPoles) {
    return changed(copy -> copy.goal = goal.withMaxPoles(maxPoles));
  }

  /** Sets whether to leave the accuracy that a file declares even where gaps can now exceed it. */
  public ConversionOptions withKeepUncertainty(boolean keep) {
    return changed(copy -> copy.keepUncertainty = keep);
  }

  /** Sets the number of threads, which has no effect on the result. */
  public ConversionOptions withJobs(int newJobs) {
    if (newJobs < 1) {
      throw new IllegalArgumentException("the number of jobs must be at least 1, not " + newJobs);
    }
    return changed(copy -> copy.jobs = newJobs);
  }

  public int maxDegree() {
    return goal.maxDegree();
  }

  /** Returns nothing if the tolerance is to follow from the model's size. */
  public Optional<Length> tolerance() {
    return Optional.ofNullable(tolerance);
  }

  public boolean keepUncertainty() {
    return keepUncertainty;
  }

  public int jobs() {
    return jobs;
  }

  ReductionGoal goal(Length settled) {
    return goal.withTolerance(settled.millimetres());
  }
}
