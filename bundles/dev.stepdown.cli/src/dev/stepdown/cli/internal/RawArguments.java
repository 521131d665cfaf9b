package dev.stepdown.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stepdown.model.files.PathText;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The words of the command line as they were typed. Java's own copy of them has been through the
 * locale's encoding, which can turn one file's name into another's.
 */
final class RawArguments {
  /** The Windows launcher passes its command line in this variable, which Java reads as Unicode. */
  private static final String WINDOWS_LINE = "STEPDOWN_COMMAND_LINE";

  private static final char UNREADABLE = '\ufffd';

  /** What follows these is written, so it is never a pattern for files that exist. */
  private static final Set<String> BEFORE_OUTPUTS =
      Set.of("-o", "--output", "--out-dir", "--report");

  private RawArguments() {}

  /** Bytes that the locale cannot read come back as {@link PathText} has them. */
  static String[] of(String[] given) {
    String line = System.getenv(WINDOWS_LINE);
    if (line != null && given.length == 0) {
      return splitAsWindows(line).toArray(String[]::new);
    }
    for (String word : given) {
      if (word.indexOf(UNREADABLE) >= 0) {
        return fromProcess(given);
      }
    }
    return given;
  }

  private static String[] fromProcess(String[] given) {
    try {
      String[] all = Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1);
      int first = all.length - 1 - given.length;
      return IntStream.range(0, given.length)
          .mapToObj(
              i ->
                  first > 0 && given[i].indexOf(UNREADABLE) >= 0
                      ? PathText.of(all[first + i].getBytes(ISO_8859_1))
                      : given[i])
          .toArray(String[]::new);
    } catch (IOException notLinux) {
      return given;
    }
  }

  /** Returns the path in a word, or fails if the word has lost some of its bytes. */
  static Path path(String word) {
    if (word.indexOf(UNREADABLE) >= 0) {
      throw new IllegalArgumentException(
          "the name '"
              + word
              + "' is not in this system's encoding; rename the file, or give its folder");
    }
    return PathText.toPath(word);
  }

  /**
   * Splits a line by the rules of Microsoft's C runtime, and expands the wildcards outside quotes,
   * since cmd does not.
   */
  static List<String> splitAsWindows(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inQuotes = false;
    boolean quoted = false;
    int backslashes = 0;
    for (char c : (line + " ").toCharArray()) {
      if (c == '"') {
        word.setLength(word.length() - (backslashes + 1) / 2);
        word.append(backslashes % 2 == 1 ? "\"" : "");
        inQuotes ^= backslashes % 2 == 0;
        quoted = true;
      } else if (inQuotes || c != ' ' && c != '\t') {
        word.append(c);
      } else if (quoted || word.length() > 0) {
        boolean literal =
            quoted || !words.isEmpty() && BEFORE_OUTPUTS.contains(words.get(words.size() - 1));
        words.addAll(literal ? List.of(word.toString()) : expanded(word.toString()));
        word.setLength(0);
        quoted = false;
      }
      backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    if (word.length() > 0) {
      words.add(word.substring(0, word.length() - 1));
    }
    return words;
  }

  private static List<String> expanded(String word) {
    String folder = word.substring(0, Math.max(word.lastIndexOf('/'), word.lastIndexOf('\\')) + 1);
    String name = word.substring(folder.length());
    if (word.startsWith("-") || !name.contains("*") && !name.contains("?")) {
      return List.of(word);
    }
    Pattern pattern =
        Pattern.compile(
            Pattern.quote(name).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    List<String> found =
        Arrays.stream(Objects.requireNonNullElse(new File(folder + ".").list(), new String[0]))
            .filter(pattern.asMatchPredicate())
            .sorted()
            .map(each -> folder + each)
            .toList();
    return found.isEmpty() ? List.of(word) : found;
  }
}
