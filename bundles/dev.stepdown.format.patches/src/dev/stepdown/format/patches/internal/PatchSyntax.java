package dev.stepdown.format.patches.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells the two formats apart. Both are runs of numbers in which line ends mean nothing, so each is
 * tried on the numbers.
 */
enum PatchSyntax {
  BPT,
  BEZIER_VIEW,
  NEITHER;

  private static final Pattern EITHER_START = Pattern.compile("(?i)(?:\\d{1,9}|group)\\s\\d");
  private static final Pattern BEZIER_VIEW_START =
      Pattern.compile(
          "(?is)group \\d+.*|([13-9]|1[01])(\n\\d+( \\d+)?| \\d+( \\d+)?\n\\S+( \\S+){2,3})");

  /** How far a file bears a reading out. */
  private enum Fit {
    WRONG,
    CUT_SHORT,
    WHOLE
  }

  static PatchSyntax of(byte[] content) {
    byte[] head = TextLine.headOf(content);
    List<List<String>> lines =
        TextLine.allOf(head).stream()
            .map(TextLine::words)
            .filter(words -> !words.isEmpty())
            .limit(2)
            .toList();
    String start =
        lines.stream().map(words -> String.join(" ", words)).collect(Collectors.joining("\n"));
    if (!EITHER_START.matcher(start).lookingAt()) {
      return NEITHER;
    }
    Fit asBpt = fit(content, BptFormat::parse);
    if (asBpt == Fit.WHOLE) {
      return BPT;
    }
    Fit asBezierView = fit(content, BezierViewFormat::parse);
    if (asBezierView == Fit.WHOLE) {
      return BEZIER_VIEW;
    }
    // The file is damaged, and its layout decides whose message it gets.
    boolean likeBpt = lines.size() == 2 && areCounts(lines.get(0), 1) && areCounts(lines.get(1), 2);
    boolean likeBezierView = BEZIER_VIEW_START.matcher(start).matches();
    return likeBpt && (!likeBezierView || asBpt.compareTo(asBezierView) > 0)
        ? BPT
        : likeBezierView ? BEZIER_VIEW : NEITHER;
  }

  private interface Parser {
    void parse(PatchReader reader, byte[] content) throws FormatException;
  }

  private static Fit fit(byte[] content, Parser parser) {
    PatchReader reader = new PatchReader(content);
    try {
      parser.parse(reader, content);
      return Fit.WHOLE;
    } catch (FormatException e) {
      return reader.hasNext() ? Fit.WRONG : Fit.CUT_SHORT;
    }
  }

  private static boolean areCounts(List<String> words, int count) {
    return words.size() == count && words.stream().allMatch(word -> word.matches("\\d{1,9}"));
  }
}
