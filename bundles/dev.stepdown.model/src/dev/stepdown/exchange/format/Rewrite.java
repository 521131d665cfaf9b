package dev.stepdown.exchange.format;

import java.util.List;

/**
 * A converted file that is ready to be written.
 *
 * @param notes changes beyond the splines themselves
 * @param warnings what may no longer be true of the file
 */
public record Rewrite(Content content, List<String> notes, List<String> warnings) {
  /** Makes a file about which there is nothing to say. */
  public Rewrite(Content content) {
    this(content, List.of(), List.of());
  }
}
