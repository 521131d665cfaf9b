package dev.stepdown.brep;

/**
 * The record of a file that an element came from.
 *
 * @param id as the format writes it, such as "#12" or "D17"
 * @param line zero in a file that the user never sees
 * @param name its label, or else that of what holds it within its part; empty for none
 */
public record Source(String id, int line, String name) {
  public static final Source WHOLE_FILE = new Source("the file", 1);

  public Source(String id, int line) {
    this(id, line, "");
  }

  public Source named(String newName) {
    return new Source(id, line, newName);
  }

  /** Returns its name, or its identifier if it has none. */
  public String label() {
    return name.isEmpty() ? id : name;
  }

  @Override
  public String toString() {
    return line > 0 ? "line " + line + ", " + id : id;
  }

  /** Names it as an element of some kind, such as "face #40 (line 12)". */
  public String as(String kind) {
    return kind + " " + id + (line > 0 ? " (line " + line + ")" : "");
  }
}
