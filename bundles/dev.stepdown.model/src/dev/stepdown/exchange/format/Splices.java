package dev.stepdown.exchange.format;

import dev.stepdown.geometry.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/** Changes to a file's bytes, and the writing of it with every other byte as it was. */
public final class Splices {
  /** New texts that are made at one time, which bounds the memory that they take. */
  private static final int AT_ONCE = 256;

  private final byte[] bytes;
  private final List<Splice> splices = new ArrayList<>();

  private record Splice(int start, int end, Supplier<String> text) {}

  public Splices(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the line end that the file uses first. */
  public String lineEnd() {
    for (int at = 0; at < bytes.length; at++) {
      if (lineEndLength(at) > 0) {
        return new String(bytes, at, lineEndLength(at), StandardCharsets.ISO_8859_1);
      }
    }
    return "\n";
  }

  /**
   * Replaces a run of bytes, which may be empty and overlaps no other, by one byte for each
   * character of a text. The text is made only when it is written, on any thread.
   */
  public void replace(int start, int end, Supplier<String> text) {
    splices.add(new Splice(start, end, text));
  }

  /** Removes a run of bytes, and its line if nothing else is on it. */
  public void remove(int start, int end) {
    int before = start;
    while (before > 0 && isBlank(before - 1)) {
      before--;
    }
    int after = end;
    while (after < bytes.length && isBlank(after)) {
      after++;
    }
    boolean alone = (before == 0 || lineEndLength(before - 1) > 0) && lineEndLength(after) > 0;
    int from = alone ? before : start;
    int to = alone ? after + lineEndLength(after) : end;
    int last = splices.size() - 1;
    // Millions of neighbouring records can go, and one splice serves for them all.
    if (last >= 0 && splices.get(last).text == null && splices.get(last).end == from) {
      from = splices.remove(last).start;
    }
    splices.add(new Splice(from, to, null));
  }

  public void writeTo(OutputStream out) throws IOException {
    splices.sort(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end));
    int at = 0;
    for (int first = 0; first < splices.size(); first += AT_ONCE) {
      List<Splice> batch = splices.subList(first, Math.min(splices.size(), first + AT_ONCE));
      Iterator<byte[]> texts = Workers.map(batch, splice -> encoded(splice)).iterator();
      for (Splice splice : batch) {
        out.write(bytes, at, splice.start - at);
        out.write(texts.next());
        at = splice.end;
      }
    }
    out.write(bytes, at, bytes.length - at);
  }

  private static byte[] encoded(Splice splice) {
    return splice.text == null
        ? new byte[0]
        : splice.text.get().getBytes(StandardCharsets.ISO_8859_1);
  }

  private boolean isBlank(int at) {
    return bytes[at] == ' ' || bytes[at] == '\t';
  }

  private int lineEndLength(int at) {
    if (at < bytes.length && bytes[at] == '\r') {
      return at + 1 < bytes.length && bytes[at + 1] == '\n' ? 2 : 1;
    }
    return at < bytes.length && bytes[at] == '\n' ? 1 : 0;
  }
}
