package dev.stepdown.exchange.format;

/** A file breaks the rules of its format. The message gives the place and the cause. */
public final class FormatException extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient Problem problem;

  /** Makes the message from a place such as "line 12, #40" and a cause. */
  public FormatException(String place, String cause) {
    this(Problem.of(cause).at(place));
  }

  public FormatException(String place, String cause, Remedy remedy) {
    this(Problem.of(cause).at(place).with(remedy));
  }

  public FormatException(Problem problem) {
    super(problem.toString());
    this.problem = problem;
  }

  public Problem problem() {
    return problem;
  }
}
