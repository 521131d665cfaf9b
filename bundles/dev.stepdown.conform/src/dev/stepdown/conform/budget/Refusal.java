package dev.stepdown.conform.budget;

import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.reduce.ReductionException;

/** A reduction or an export that cannot be done, with its place and its remedy. */
public final class Refusal extends ReductionException {
  private static final long serialVersionUID = 1L;

  private final transient Problem problem;

  public Refusal(String cause, Remedy remedy) {
    this(Problem.of(cause).with(remedy));
  }

  /** Says what cannot be done at a place, and keeps the cause and the remedy of why. */
  public Refusal(String place, String what, ReductionException why) {
    this(new Problem("", place, what + ": " + problemOf(why).cause(), problemOf(why).remedy()));
  }

  private Refusal(Problem problem) {
    super(problem.toString());
    this.problem = problem;
  }

  public static Problem problemOf(ReductionException failure) {
    return failure instanceof Refusal refusal ? refusal.problem : Problem.of(failure.getMessage());
  }
}
