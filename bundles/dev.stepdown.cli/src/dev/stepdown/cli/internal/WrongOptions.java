package dev.stepdown.cli.internal;

/** The command line cannot be followed. The message says what would work. */
final class WrongOptions extends RuntimeException {

  private static final long serialVersionUID = 1L;

  /** Whole lines to print after the message. */
  final String advice;

  WrongOptions(String message) {
    this(message, "");
  }

  WrongOptions(String message, String advice) {
    super(message);
    this.advice = advice;
  }
}
