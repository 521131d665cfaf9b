package dev.stepdown.cli.internal;

/** The command line cannot be followed. The message says what would work. */
final class WrongOptions extends RuntimeException {

  private static final long serialVersionUID = 1L;

  WrongOptions(String message) {
    super(message);
  }
}
