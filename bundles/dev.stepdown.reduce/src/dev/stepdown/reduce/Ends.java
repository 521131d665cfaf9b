package dev.stepdown.reduce;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a reduction keeps at the two ends of a curve, or across the edges of a surface. */
public final class Ends {
  /** Nothing: the ends may move within the tolerance. */
  public static final Ends FREE = new Ends(-1, -1, false);

  /** The end points. */
  public static final Ends POINTS = new Ends(0, 0, false);

  /** The end points and the directions of the tangents. A method may keep their lengths too. */
  public static final Ends G1 = new Ends(1, 1, true);

  private static final Pattern ORDERS = Pattern.compile("(\\d{1,3})(?:\\s*,\\s*(\\d{1,3}))?");

  private final int startOrder;
  private final int endOrder;
  private final boolean geometric;

  private Ends(int startOrder, int endOrder, boolean geometric) {
    this.startOrder = startOrder;
    this.endOrder = endOrder;
    this.geometric = geometric;
  }

  /** Keeps all derivatives up to an order at the start, and up to an order at the end. */
  public static Ends of(int startOrder, int endOrder) {
    if (startOrder < 0 || endOrder < 0) {
      throw new IllegalArgumentException("an order of contact cannot be negative");
    }
    return new Ends(startOrder, endOrder, false);
  }

  /**
   * Keeps the end points, and the direction of the tangent at the start, at the end, at both or at
   * neither.
   */
  public static Ends directions(boolean atStart, boolean atEnd) {
    return new Ends(atStart ? 1 : 0, atEnd ? 1 : 0, true);
  }

  /** Tells whether only the directions of tangents count, and not their lengths. */
  public boolean isGeometric() {
    return geometric;
  }

  /** Reads "none", "g1", one order for both ends such as "1", or two such as "0,2". */
  public static Ends parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (word.equals("none") || word.equals("g1")) {
      return word.equals("none") ? FREE : G1;
    }
    Matcher orders = ORDERS.matcher(word);
    if (!orders.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not none, g1, an order such as 1, or two such as 0,2");
    }
    return of(
        Integer.parseInt(orders.group(1)),
        Integer.parseInt(orders.group(orders.group(2) == null ? 1 : 2)));
  }

  /** Returns the highest derivative that is kept at the start, or -1 if it is free. */
  public int startOrder() {
    return startOrder;
  }

  /** Returns the highest derivative that is kept at the end, or -1 if it is free. */
  public int endOrder() {
    return endOrder;
  }

  /**
   * Checks that one Bézier of a degree has poles enough for both ends.
   *
   * @throws IllegalArgumentException saying what would work, if it has not
   */
  public void checkFits(int degree) {
    int needed = startOrder + endOrder + 1;
    if (needed > degree) {
      throw new IllegalArgumentException(
          "keeping ends "
              + this
              + " takes a Bezier of degree "
              + needed
              + " or more; at degree "
              + degree
              + " the two orders may add up to "
              + (degree - 1)
              + ", such as "
              + of((degree - 1) / 2, degree / 2));
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Ends that
        && startOrder == that.startOrder
        && endOrder == that.endOrder
        && geometric == that.geometric;
  }

  @Override
  public int hashCode() {
    return Objects.hash(startOrder, endOrder, geometric);
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    if (equals(G1) || startOrder < 0) {
      return geometric ? "g1" : "none";
    }
    return startOrder == endOrder ? Integer.toString(startOrder) : startOrder + "," + endOrder;
  }
}
