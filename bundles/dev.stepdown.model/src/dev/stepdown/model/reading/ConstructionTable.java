package dev.stepdown.model.reading;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;

/**
 * The constructions of a format that its reader knows. What the table does not list is {@link
 * Dependence#UNKNOWN}.
 *
 * <p>A table is a text of names between blanks. A line such as {@code [not-bounded unread]} gives
 * the names below it their dependence, and any further words as tags. {@code NAME=OTHER} adds a
 * second spelling, and {@code #} starts a line of comment.
 */
public final class ConstructionTable {
  /** The tag of what can hold splines that the reader does not read. */
  public static final String UNREAD = "unread";

  private static final Section UNLISTED = new Section(Dependence.UNKNOWN, List.of());

  private final Map<String, Section> sections = new HashMap<>();
  private final Map<String, String> spellings = new HashMap<>();

  private record Section(Dependence dependence, List<String> tags) {}

  private ConstructionTable(String text) {
    Section section = UNLISTED;
    for (StringTokenizer lines = new StringTokenizer(text, "\r\n"); lines.hasMoreTokens(); ) {
      String line = lines.nextToken();
      if (line.startsWith("[")) {
        List<String> words = List.of(line.substring(1, line.indexOf(']')).split(" "));
        section =
            new Section(
                Dependence.valueOf(words.get(0).toUpperCase(Locale.ROOT).replace('-', '_')),
                words.subList(1, words.size()));
      } else if (!line.startsWith("#")) {
        for (StringTokenizer words = new StringTokenizer(line); words.hasMoreTokens(); ) {
          add(words.nextToken(), section);
        }
      }
    }
  }

  /** Reads a table that lies beside a class. */
  public static ConstructionTable beside(Class<?> owner, String resource) {
    try (InputStream in = owner.getResourceAsStream(resource)) {
      return new ConstructionTable(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(String word, Section section) {
    int sign = word.indexOf('=');
    String name = sign < 0 ? word : word.substring(0, sign);
    if (sections.put(name, section) != null
        || sign >= 0 && spellings.put(word.substring(sign + 1), name) != null) {
      throw new IllegalStateException(word + " is listed twice");
    }
  }

  public Dependence of(String name) {
    return sections.getOrDefault(name, UNLISTED).dependence;
  }

  public boolean isTagged(String name, String tag) {
    return sections.getOrDefault(name, UNLISTED).tags.contains(tag);
  }

  /** Returns the name that a second spelling stands for, and any other word as it is. */
  public String nameOf(String word) {
    return spellings.getOrDefault(word, word);
  }
}
