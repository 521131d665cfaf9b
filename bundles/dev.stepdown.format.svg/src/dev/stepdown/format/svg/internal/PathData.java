package dev.stepdown.format.svg.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads the commands of a path. Relative steps are summed in decimals, so that an end point can be
 * written back exactly.
 */
final class PathData {
  static final Pattern NUMBER =
      Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+");

  private static final Pattern SEPARATOR =
      Pattern.compile("(?:[\\s,]|&#(?:9|10|13|32|x0*+(?:9|[aAdD]|20));)*+");
  private static final String LETTERS = "MLHVCSQTAZ";

  private final String text;
  private final int end;
  private final IntFunction<String> place;
  private final List<Segment> segments = new ArrayList<>();
  private List<BigDecimal> current = List.of(BigDecimal.ZERO, BigDecimal.ZERO);
  private List<BigDecimal> subpathStart = current;
  private int at;

  private PathData(String text, int start, int end, IntFunction<String> place) {
    this.text = text;
    this.end = end;
    this.place = place;
    at = start;
  }

  /**
   * What could be read of a path. Viewers draw it up to its first fault.
   *
   * @param fault its place and cause; empty if there is none
   */
  record Read(List<Segment> segments, String fault) {}

  /** A mistake in the syntax, unlike a number that is too large. */
  private static final class Fault extends Exception {
    private static final long serialVersionUID = 1L;

    Fault(String place, String cause) {
      super(place + ": " + cause);
    }
  }

  /** Reads a part of a text; the function names a position in it for a message. */
  static Read parse(String text, int start, int end, IntFunction<String> place)
      throws FormatException {
    PathData data = new PathData(text, start, end, place);
    try {
      data.readAll();
      return new Read(data.segments, "");
    } catch (Fault fault) {
      return new Read(data.segments, fault.getMessage());
    }
  }

  private void readAll() throws FormatException, Fault {
    char letter = 0;
    for (int before = at; skip() < end && !text.startsWith("none", at); before = at) {
      int first = at;
      boolean lettered = LETTERS.indexOf(Character.toUpperCase(text.charAt(first))) >= 0;
      letter = lettered ? text.charAt(at++) : letter == 'M' ? 'L' : letter == 'm' ? 'l' : letter;
      if (segments.isEmpty()
          ? Character.toUpperCase(letter) != 'M'
          : !lettered && Character.toUpperCase(letter) == 'Z') {
        throw new Fault(place.apply(first), "the path needs a move command here");
      }
      read(letter, lettered ? first : before, first);
    }
  }

  private void read(char letter, int start, int numbers) throws FormatException, Fault {
    char kind = Character.toUpperCase(letter);
    boolean relative = kind != letter;
    List<BigDecimal> poles = new ArrayList<>(current);
    double[] arc =
        kind == 'A' ? new double[] {number(), number(), number(), flag(), flag()} : new double[0];
    switch (kind) {
      case 'Z' -> poles.addAll(subpathStart);
      case 'H' -> poles.addAll(List.of(coordinate(0, relative), current.get(1)));
      case 'V' -> poles.addAll(List.of(current.get(0), coordinate(1, relative)));
      default -> {
        if (kind == 'S' || kind == 'T') {
          poles.addAll(mirroredPole(kind == 'S' ? 8 : 6));
        }
        for (int i = 0; i < (kind == 'C' ? 6 : kind == 'S' || kind == 'Q' ? 4 : 2); i++) {
          poles.add(coordinate(i % 2, relative));
        }
      }
    }
    current = List.copyOf(poles.subList(poles.size() - 2, poles.size()));
    subpathStart = kind == 'M' ? current : subpathStart;
    segments.add(new Segment(letter, start, numbers, at, poles, arc));
  }

  /**
   * A smooth command mirrors the last inner pole of a Bézier of its own degree, and nothing else.
   */
  private List<BigDecimal> mirroredPole(int size) {
    List<BigDecimal> before = segments.get(segments.size() - 1).poles();
    return before.size() != size
        ? current
        : IntStream.range(0, 2)
            .mapToObj(
                axis ->
                    current
                        .get(axis)
                        .add(current.get(axis))
                        .subtract(before.get(size - 4 + axis), MathContext.DECIMAL128))
            .toList();
  }

  private BigDecimal coordinate(int axis, boolean relative) throws FormatException, Fault {
    return BigDecimal.valueOf(number())
        .add(relative ? current.get(axis) : BigDecimal.ZERO, MathContext.DECIMAL128);
  }

  private double number() throws FormatException, Fault {
    Matcher number = NUMBER.matcher(text).region(skip(), end);
    if (!number.lookingAt()) {
      throw new Fault(
          place.apply(at),
          "the path needs a number "
              + (at == end ? "at its end" : "where it has '" + text.charAt(at) + "'"));
    }
    at = number.end();
    return Decimals.parse(number.group(), () -> place.apply(at));
  }

  /** A flag is one digit, and needs nothing between itself and the next number. */
  private int flag() throws Fault {
    if (skip() == end || "01".indexOf(text.charAt(at)) < 0) {
      throw new Fault(place.apply(at), "the flags of an arc must be 0 or 1");
    }
    return text.charAt(at++) - '0';
  }

  private int skip() {
    Matcher separator = SEPARATOR.matcher(text).region(at, end);
    at = separator.lookingAt() ? separator.end() : at;
    return at;
  }
}
