package dev.stepdown.model.reading;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import java.util.Map;
import java.util.function.Function;

/**
 * Counts what nested instances would place without placing it, so that a few lines that stand for
 * billions of figures are refused at once.
 */
public final class InstanceCount<K> {
  private final Map<K, Long> known;
  private final Contents<K> contents;
  private final Function<K, String> place;
  private int depth;

  /** Tells how much one part places: its own figures, and {@link #of} for each part in it. */
  public interface Contents<K> {
    double of(K part, InstanceCount<K> count) throws FormatException;
  }

  /** The map is empty, and decides how parts are told apart. */
  public InstanceCount(Map<K, Long> known, Contents<K> contents, Function<K, String> place) {
    this.known = known;
    this.contents = contents;
    this.place = place;
  }

  /**
   * Returns how much a part places, or fails if that is past the limit of a scene. A cycle or a
   * chain past the limit of depth counts as little, and is left to whoever places it.
   */
  public double of(K part) throws FormatException {
    if (depth <= Scene.MAX_DEPTH && known.putIfAbsent(part, 0L) == null) {
      depth++;
      long count = (long) contents.of(part, this);
      depth--;
      Scene.checkCount(count, () -> place.apply(part));
      known.put(part, count);
    }
    return known.getOrDefault(part, 0L);
  }
}
