package dev.stepdown.model.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Standard input and output, for which the path "-" stands. An output may add the ending of its
 * format, as in "-.svg".
 */
public final class Streams {
  private static InputStream source;
  private static byte[] read;

  private Streams() {}

  public static boolean isStandard(Path path) {
    String text = path.toString();
    return text.equals("-") || text.startsWith("-.") && text.matches("-\\.\\w+");
  }

  /** A stream can be read only once, and some commands look at their input twice. */
  public static synchronized byte[] input() throws IOException {
    if (source != System.in) {
      read = System.in.readAllBytes();
      source = System.in;
    }
    return read;
  }

  /** Takes all bytes at once, so that a failure leaves no half of a file in a pipe. */
  public static void output(byte[] content) throws IOException {
    System.out.writeBytes(content);
    if (System.out.checkError()) {
      throw new IOException("the disk is full, or the pipe was closed");
    }
  }
}
