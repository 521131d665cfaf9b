package dev.stepdown.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Where a command speaks: results to one stream, progress and errors to the other.
 *
 * @param terminal whether a person watches {@code err}
 */
record Console(PrintWriter out, PrintWriter err, boolean terminal) {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  /**
   * The launcher looks for a terminal, because Java cannot tell whether standard error alone is
   * one.
   */
  static Console standard() {
    return new Console(
        new PrintWriter(System.out),
        new PrintWriter(System.err),
        Boolean.getBoolean("stepdown.terminal"));
  }

  void print(String line) {
    out.println(harmless(line));
    out.flush();
  }

  void warn(Path file, String warning) {
    err.println(harmless("stepdown: " + file + ": warning: " + warning));
    err.flush();
  }

  void error(String message) {
    err.println(harmless("stepdown: " + message));
    err.flush();
  }

  /** Names come from files, and must not steer the terminal. */
  private static String harmless(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }
}
