package dev.stepdown.exchange;

import dev.stepdown.model.files.Checksums;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of several shares of a run. A file's share follows from its name alone, so all machines agree
 * on it, also after files have been added.
 *
 * @param index counted from 1
 */
public record Shard(int index, int count) {
  private static final Pattern SYNTAX = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  /** Checks that the index is one of the count. */
  public Shard {
    if (index < 1 || index > count) {
      throw new IllegalArgumentException(
          "shards are counted from 1, so " + index + "/" + count + " is none");
    }
  }

  /** Reads "K/N". */
  public static Shard parse(String text) {
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not K/N, such as 2/8 for the second of eight");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  boolean holds(String name) {
    // macOS stores accents apart from their letters.
    String sum =
        Checksums.of(
            Normalizer.normalize(name, Normalizer.Form.NFC).getBytes(StandardCharsets.UTF_8));
    return Long.parseLong(sum, 0, 12, 16) % count == index - 1;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
