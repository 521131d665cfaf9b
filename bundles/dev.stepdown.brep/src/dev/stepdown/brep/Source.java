package dev.stepdown.brep;

/**
 * The record of a file that an element came from.
 *
 * @param id as the format writes it, such as "#12" or "D17"
 */
public record Source(String id, int line) {
  @Override
  public String toString() {
    return "line " + line + ", " + id;
  }
}
