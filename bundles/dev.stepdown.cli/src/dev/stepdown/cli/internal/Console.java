package dev.stepdown.cli.internal;

import dev.stepdown.model.files.Streams;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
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
        new PrintWriter(new StandardOutput()),
        new PrintWriter(System.err),
        Boolean.getBoolean("stepdown.terminal"));
  }

  /** Fails where a write does, except where the reader of a pipe has had enough, as head has. */
  private static final class StandardOutput extends FileOutputStream {
    StandardOutput() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        super.write(bytes, from, length);
      } catch (IOException e) {
        if (!String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
          throw e;
        }
      }
    }
  }

  /**
   * Returns the console for a run that writes some files. If one goes to standard output, all words
   * go to standard error.
   */
  Console beside(Path output) {
    return Streams.isStandard(output) ? new Console(err, err, terminal) : this;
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
