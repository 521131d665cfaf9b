package dev.stepdown.format.step.internal.part21;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Changes to a file, and the writing of it with every other byte as it was. */
public final class Edits {
  private final Part21File file;
  private final byte[] bytes;
  private final SortedMap<Integer, Edit> edits = new TreeMap<>();

  /** New text that is made only when it is written, so that large files need little memory. */
  private record Edit(int end, Supplier<String> text) {}

  public Edits(Part21File file) {
    this.file = file;
    this.bytes = file.bytes();
  }

  /** Returns the line end that the file uses first. */
  public String lineEnd() {
    for (int at = 0; at < bytes.length; at++) {
      if (lineEndLength(at) > 0) {
        return file.raw(at, at + lineEndLength(at));
      }
    }
    return "\n";
  }

  public void replace(int start, int end, Supplier<String> text) {
    edits.put(start, new Edit(end, text));
  }

  /** Removes a record, and its line if nothing else is on it. */
  public void remove(int record) {
    int start = file.start(record);
    int end = file.end(record);
    int before = start;
    while (before > 0 && isBlank(before - 1)) {
      before--;
    }
    int after = end;
    while (isBlank(after)) {
      after++;
    }
    boolean alone = before > 0 && lineEndLength(before - 1) > 0 && lineEndLength(after) > 0;
    replace(alone ? before : start, alone ? after + lineEndLength(after) : end, () -> "");
  }

  public void writeTo(OutputStream out) throws IOException {
    int at = 0;
    for (Map.Entry<Integer, Edit> edit : edits.entrySet()) {
      out.write(bytes, at, edit.getKey() - at);
      out.write(edit.getValue().text.get().getBytes(StandardCharsets.ISO_8859_1));
      at = edit.getValue().end;
    }
    out.write(bytes, at, bytes.length - at);
  }

  private boolean isBlank(int at) {
    return bytes[at] == ' ' || bytes[at] == '\t';
  }

  private int lineEndLength(int at) {
    if (bytes[at] == '\r') {
      return at + 1 < bytes.length && bytes[at + 1] == '\n' ? 2 : 1;
    }
    return bytes[at] == '\n' ? 1 : 0;
  }
}
