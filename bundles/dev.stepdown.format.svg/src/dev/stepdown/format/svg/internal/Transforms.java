package dev.stepdown.format.svg.internal;

import dev.stepdown.geometry.Affine;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads lists of transforms, in the syntax of attributes and in that of CSS. */
final class Transforms {
  private static final Pattern STEP =
      Pattern.compile("[\\s,]*+(\\w++)\\s*+\\(([^()]*+)\\)[\\s,]*+");
  private static final Pattern VALUE = Pattern.compile("(" + PathData.NUMBER + ")([a-zA-Z]*+%?)");
  private static final Map<String, Double> DEGREES =
      Map.of("", 1.0, "deg", 1.0, "rad", 180 / Math.PI, "grad", 0.9, "turn", 360.0);
  private static final Map<String, String> KEYWORDS =
      Map.of("left", "0%", "top", "0%", "center", "50%", "right", "100%", "bottom", "100%");
  private static final Viewport ANY = new Viewport(Affine.IDENTITY, 1, 1);

  private Transforms() {}

  /**
   * Tells whether {@link #of} gives what a browser does. A malformed attribute is ignored there
   * too.
   */
  static boolean isFollowed(Element element) {
    String list = element.property("transform");
    return list.isEmpty()
        || list.equals("none")
        || Set.of("", "view-box").contains(element.property("transform-box"))
            && (!element.css().containsKey("transform") || list(list, ANY).isPresent());
  }

  /** Returns an element's transform about its origin, or nothing if it is malformed. */
  static Optional<Affine> of(Element element, String name, Viewport units) {
    String text = element.property(name);
    if (text.isEmpty() || text.equals("none")) {
      return Optional.of(Affine.IDENTITY);
    }
    double[] origin = origin(element.property("transform-origin").toLowerCase(Locale.ROOT), units);
    return list(text, units)
        .map(
            map ->
                Affine.shift(origin[0], origin[1], 0)
                    .after(map)
                    .after(Affine.shift(-origin[0], -origin[1], 0)));
  }

  private static double[] origin(String text, Viewport units) {
    if (text.isEmpty()) {
      return new double[2];
    }
    String[] words = (text + " center").split("[\\s,]+");
    int x = words[0].matches("top|bottom") || words[1].matches("left|right") ? 1 : 0;
    double[] origin = {
      Viewport.pixels(KEYWORDS.getOrDefault(words[x], words[x]), units.width(), Double.NaN),
      Viewport.pixels(KEYWORDS.getOrDefault(words[1 - x], words[1 - x]), units.height(), Double.NaN)
    };
    return Double.isFinite(origin[0] + origin[1]) ? origin : new double[2];
  }

  private static Optional<Affine> list(String text, Viewport units) {
    Affine whole = Affine.IDENTITY;
    Matcher step = STEP.matcher(text);
    for (int at = 0; at < text.length(); at = step.end()) {
      if (!step.region(at, text.length()).lookingAt()) {
        return Optional.empty();
      }
      String name = step.group(1).toLowerCase(Locale.ROOT);
      List<MatchResult> words = VALUE.matcher(step.group(2)).results().toList();
      double[] values =
          IntStream.range(0, words.size())
              .mapToDouble(i -> value(name, i, words.get(i), units))
              .toArray();
      Optional<Affine> next =
          Arrays.stream(values).allMatch(Double::isFinite) ? step(name, values) : Optional.empty();
      if (next.isEmpty()) {
        return next;
      }
      whole = whole.after(next.get());
    }
    return Optional.of(whole);
  }

  /** Returns an angle in degrees, a length in user units, or a factor. */
  private static double value(String step, int index, MatchResult word, Viewport units) {
    if (step.startsWith("skew") || step.equals("rotate") && index == 0) {
      return Viewport.pixels(word.group(1), 0, Double.NaN)
          * DEGREES.getOrDefault(word.group(2).toLowerCase(Locale.ROOT), Double.NaN);
    }
    return Viewport.pixels(
        word.group(),
        step.startsWith("scale")
            ? 1
            : index == 1 || step.endsWith("y") ? units.height() : units.width(),
        Double.NaN);
  }

  private static Optional<Affine> step(String name, double[] given) {
    double[] n = Arrays.copyOf(given, 6);
    double tangent = StrictMath.tan(Math.toRadians(n[0]));
    return Optional.ofNullable(
        switch (name + given.length) {
          case "matrix6" -> Affine.of(n[0], n[2], 0, n[4], n[1], n[3], 0, n[5], 0, 0, 0, 0);
          case "translate1", "translate2", "translatex1" -> Affine.shift(n[0], n[1], 0);
          case "translatey1" -> Affine.shift(0, n[0], 0);
          case "scale1", "scale2" -> Affine.scaling(n[0], n[given.length - 1], 0);
          case "scalex1" -> Affine.scaling(n[0], 1, 0);
          case "scaley1" -> Affine.scaling(1, n[0], 0);
          case "rotate1", "rotate3" ->
              Affine.shift(n[1], n[2], 0)
                  .after(Affine.turn(Math.toRadians(n[0])))
                  .after(Affine.shift(-n[1], -n[2], 0));
          case "skewx1", "skew1", "skew2" ->
              Affine.of(
                  1, tangent, 0, 0, StrictMath.tan(Math.toRadians(n[1])), 1, 0, 0, 0, 0, 0, 0);
          case "skewy1" -> Affine.of(1, 0, 0, 0, tangent, 1, 0, 0, 0, 0, 0, 0);
          default -> null;
        });
  }
}
