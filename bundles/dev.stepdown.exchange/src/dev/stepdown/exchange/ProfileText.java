package dev.stepdown.exchange;

import dev.stepdown.conform.joins.JoinLimits;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.drawing.Machining;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.quality.Limits;
import dev.stepdown.reduce.shape.KnotLimit;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The content of a profile file: lines of {@code key = value}, and comments that start with '#'.
 */
record ProfileText(
    String title,
    String source,
    String limitOf,
    String tried,
    int mostCurves,
    Optional<Length> tolerance,
    Optional<Double> gapMm,
    Optional<Double> kinkDegrees,
    Rules curves,
    Rules surfaces,
    Limits limits,
    boolean analytic,
    boolean splineFaces,
    Machining machining) {
  public static final ProfileText EMPTY =
      new ProfileText(
          "",
          "",
          "generic",
          "",
          Integer.MAX_VALUE,
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Rules.ANY,
          Rules.ANY,
          Limits.USUAL,
          false,
          true,
          Machining.USUAL);

  private static final String VERSION_KEY = "stepdown-target";
  private static final String VERSION = "1";
  private static final List<String> ABOUT_KEYS =
      List.of(
          VERSION_KEY,
          "title",
          "source",
          "limit-of",
          "tried",
          "warn-above",
          "tolerance",
          "gap",
          "kink",
          "analytic",
          "spline-faces",
          "feed",
          "safe-height",
          "depth",
          "spindle",
          "power");

  /** The keys that say what a drawing may hold, each with what the answer "no" bans. */
  private static final Map<String, Rules.Ban> DRAWING_KEYS =
      Map.of(
          "ellipses",
          Rules.Ban.ELLIPSES,
          "scaled-blocks",
          Rules.Ban.SCALED_BLOCKS,
          "hatches",
          Rules.Ban.HATCHES,
          "hatch-splines",
          Rules.Ban.HATCH_SPLINES,
          "old-polylines",
          Rules.Ban.OLD_POLYLINES,
          "other-units",
          Rules.Ban.OTHER_UNITS,
          "blending",
          Rules.Ban.BLENDING,
          "splines",
          Rules.Ban.ALL_BUT_ARCS);

  private static final List<String> RULE_KEYS =
      List.of(
          "degrees",
          "rational",
          "continuity",
          "max-multiplicity",
          "clamped",
          "closed",
          "single-bezier",
          "polylines-only",
          "needs-poles");
  private static final Pattern DEGREES = Pattern.compile("(\\d{1,3})(?:\\s*-\\s*(\\d{1,3}))?");

  /** One value and the line that gives it. */
  private record Entry(int line, String key, String value) {
    FormatException error(String expected) {
      return new FormatException(
          "line " + line, key + " must be " + expected + ", not '" + value + "'");
    }

    String oneOf(String... choices) throws FormatException {
      return Arrays.stream(choices)
          .filter(value::equalsIgnoreCase)
          .findFirst()
          .orElseThrow(() -> error(String.join(" or ", choices)));
    }
  }

  /** Reads UTF-8, or what a byte-order mark announces. */
  public static String decode(byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
    return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
        .replace("\ufeff", "");
  }

  public static ProfileText parse(String content) throws FormatException {
    Map<String, Entry> entries = entries(content);
    Optional<Length> tolerance = Optional.empty();
    if (entries.containsKey("tolerance")) {
      try {
        tolerance = Optional.of(Length.parse(entries.get("tolerance").value));
      } catch (IllegalArgumentException e) {
        throw entries.get("tolerance").error("a length above zero such as 0.01mm");
      }
    }
    Entry none = new Entry(0, "", "");
    String limitOf =
        entries.containsKey("limit-of")
            ? entries.get("limit-of").oneOf("import", "drawing tool", "generic")
            : "generic";
    return new ProfileText(
        entries.getOrDefault("title", none).value,
        entries.getOrDefault("source", none).value,
        limitOf,
        entries.getOrDefault("tried", none).value,
        mostCurves(entries.get("warn-above")),
        tolerance,
        limit(entries.get("gap"), JoinLimits::parseGapMm, "any, or a length such as 0.001mm"),
        limit(
            entries.get("kink"), JoinLimits::parseKinkDegrees, "any, or a few degrees such as 0.5"),
        forDrawings(rules(entries, "curve."), entries),
        rules(entries, "surface."),
        limits(entries),
        entries.containsKey("analytic") && yes(entries.get("analytic")),
        !entries.containsKey("spline-faces") || yes(entries.get("spline-faces")),
        machining(entries));
  }

  private static Machining machining(Map<String, Entry> entries) throws FormatException {
    Machining machining = Machining.USUAL;
    for (Machining.Setting setting : Machining.Setting.values()) {
      Entry entry = entries.get(setting.toString());
      try {
        machining =
            entry == null
                ? machining
                : machining.with(setting, TargetProfile.numberOf(setting, entry.value));
      } catch (IllegalArgumentException e) {
        throw new FormatException("line " + entry.line, e.getMessage());
      }
    }
    return machining;
  }

  private static Limits limits(Map<String, Entry> entries) throws FormatException {
    Limits limits = Limits.USUAL;
    for (String key : CheckKeys.ALL.stream().filter(entries::containsKey).toList()) {
      try {
        limits = CheckKeys.applied(limits, key, entries.get(key).value);
      } catch (IllegalArgumentException e) {
        throw entries.get(key).error(CheckKeys.expected(key));
      }
    }
    return limits;
  }

  private static int mostCurves(Entry entry) throws FormatException {
    if (entry != null && !entry.value.matches("\\d{1,9}")) {
      throw entry.error("a whole number");
    }
    return entry == null ? Integer.MAX_VALUE : Integer.parseInt(entry.value);
  }

  private static Rules forDrawings(Rules curves, Map<String, Entry> entries)
      throws FormatException {
    Set<Rules.Ban> bans = new HashSet<>(curves.bans());
    for (String key : new TreeSet<>(DRAWING_KEYS.keySet())) {
      ban(bans, DRAWING_KEYS.get(key), entries.containsKey(key) && !yes(entries.get(key)));
    }
    boolean arcs = bans.remove(Rules.Ban.ALL_BUT_ARCS);
    Rules rules = new Rules(curves.degrees(), curves.knots(), Set.copyOf(bans));
    return arcs ? rules.onlyArcs() : rules;
  }

  private static Optional<Double> limit(
      Entry entry, ToDoubleFunction<String> parser, String expected) throws FormatException {
    try {
      return entry == null ? Optional.empty() : Optional.of(parser.applyAsDouble(entry.value));
    } catch (IllegalArgumentException e) {
      throw entry.error(expected);
    }
  }

  private static Map<String, Entry> entries(String content) throws FormatException {
    Map<String, Entry> entries = new HashMap<>();
    List<String> lines =
        content
            .lines()
            .map(line -> line.replace('\u00a0', ' ').replace("\u001a", "").strip())
            .toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
        continue;
      }
      String[] pair = lines.get(i).split("=", 2);
      Entry entry =
          new Entry(i + 1, pair[0].strip().toLowerCase(Locale.ROOT), pair[pair.length - 1].strip());
      check(entry, pair.length == 2, entries);
      entries.put(entry.key, entry);
    }
    if (entries.isEmpty()) {
      throw new FormatException("line 1", "the profile is empty");
    }
    return entries;
  }

  private static void check(Entry entry, boolean hasValue, Map<String, Entry> before)
      throws FormatException {
    String place = "line " + entry.line;
    if (before.isEmpty() && !entry.key.equals(VERSION_KEY)) {
      throw new FormatException(
          place, "a profile starts with '" + VERSION_KEY + " = " + VERSION + "'");
    } else if (!hasValue) {
      throw new FormatException(place, "expected 'key = value'");
    } else if (before.containsKey(entry.key)) {
      throw new FormatException(
          place, entry.key + " is already given on line " + before.get(entry.key).line);
    } else if (before.isEmpty() && !entry.value.equals(VERSION)) {
      throw new FormatException(
          place,
          "this release reads profiles of version " + VERSION + ", not '" + entry.value + "'");
    }
    String rule = entry.key.replaceFirst("^(curve|surface)\\.", "");
    if (!ABOUT_KEYS.contains(entry.key)
        && !RULE_KEYS.contains(rule)
        && !DRAWING_KEYS.containsKey(entry.key)
        && !CheckKeys.ALL.contains(entry.key)) {
      List<String> known =
          Stream.of(
                  ABOUT_KEYS,
                  RULE_KEYS,
                  CheckKeys.ALL,
                  DRAWING_KEYS.keySet().stream().sorted().toList(),
                  List.of("curve.degrees", "surface.degrees"))
              .flatMap(List::stream)
              .toList();
      throw new FormatException(
          place, "'" + entry.key + "' is not a key" + Spelling.suggestion(rule, known));
    }
  }

  /** A key with the prefix wins over the same key without. */
  private static Rules rules(Map<String, Entry> entries, String prefix) throws FormatException {
    List<Integer> degrees = Rules.ANY.degrees();
    int continuity = KnotLimit.NONE.continuity();
    int multiplicity = KnotLimit.NONE.multiplicity();
    Set<Rules.Ban> bans = EnumSet.noneOf(Rules.Ban.class);
    for (String key : RULE_KEYS) {
      Entry entry = entries.getOrDefault(prefix + key, entries.get(key));
      switch (entry == null ? "" : key) {
        case "degrees" -> degrees = degrees(entry);
        case "continuity" -> {
          String word = entry.oneOf("any", "G1", "C0", "C1", "C2", "C3", "C4");
          continuity =
              word.startsWith("C") ? word.charAt(1) - '0' : word.equals("G1") ? 0 : continuity;
          ban(bans, Rules.Ban.CREASES, word.equals("G1"));
        }
        case "max-multiplicity" -> multiplicity = count(entry);
        case "rational" -> ban(bans, Rules.Ban.WEIGHTS, !yes(entry));
        case "clamped" -> ban(bans, Rules.Ban.UNCLAMPED, yes(entry));
        case "closed" -> ban(bans, Rules.Ban.CLOSED, !yes(entry));
        case "single-bezier" -> ban(bans, Rules.Ban.SPANS, yes(entry));
        case "polylines-only" -> ban(bans, Rules.Ban.SPLINES, yes(entry));
        case "needs-poles" -> ban(bans, Rules.Ban.FIT_POINTS, yes(entry));
        default -> {}
      }
    }
    Rules rules = new Rules(degrees, new KnotLimit(continuity, multiplicity), Set.copyOf(bans));
    return rules.bans(Rules.Ban.SPLINES) ? rules.withMaxDegree(1).nonRational() : rules;
  }

  private static void ban(Set<Rules.Ban> bans, Rules.Ban ban, boolean applies) {
    if (applies) {
      bans.add(ban);
    }
  }

  private static boolean yes(Entry entry) throws FormatException {
    return entry.oneOf("yes", "no").equals("yes");
  }

  private static int count(Entry entry) throws FormatException {
    if (!entry.value.matches("[1-9]\\d{0,2}")) {
      throw entry.error("a whole number from 1 up");
    }
    return Integer.parseInt(entry.value);
  }

  private static List<Integer> degrees(Entry entry) throws FormatException {
    if (entry.value.equalsIgnoreCase("any")) {
      return Rules.ANY.degrees();
    }
    Set<Integer> degrees = new TreeSet<>();
    for (String item : entry.value.split(",", -1)) {
      Matcher range = DEGREES.matcher(item.strip());
      int from = range.matches() ? Integer.parseInt(range.group(1)) : 0;
      int to = from > 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : from;
      if (from < 1 || to < from || to > KnotVector.MAX_DEGREE) {
        throw entry.error("any, or degrees from 1 to " + KnotVector.MAX_DEGREE + " such as 1-3,5");
      }
      IntStream.rangeClosed(from, to).forEach(degrees::add);
    }
    return List.copyOf(degrees);
  }
}
