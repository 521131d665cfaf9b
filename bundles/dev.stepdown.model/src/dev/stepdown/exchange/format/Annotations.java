package dev.stepdown.exchange.format;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How many annotations of each kind a file holds, whether or not they are shown.
 *
 * @param notes texts, symbols, and the pictures of the other kinds
 */
public record Annotations(long dimensions, long tolerances, long datums, long notes) {
  public static final Annotations NONE = new Annotations(0, 0, 0, 0);

  public long total() {
    return dimensions + tolerances + datums + notes;
  }

  @Override
  public String toString() {
    return total() == 0
        ? "none"
        : Stream.of(
                dimensions + " dimension",
                tolerances + " tolerance",
                datums + " datum",
                notes + " note")
            .filter(text -> !text.startsWith("0"))
            .map(text -> text.startsWith("1 ") ? text : text + "s")
            .collect(Collectors.joining(", "));
  }
}
