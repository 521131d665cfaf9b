package dev.stepdown.exchange.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Works out the largest scale at which each part of a model appears, through nested instances. */
public final class InstanceGraph<K> {
  private final List<Link<K>> links = new ArrayList<>();
  private final Map<K, Double> scales = new HashMap<>();

  private record Link<K>(K child, K parent, double scale, String place) {}

  /** Notes that a child appears in a parent at a scale, as the file says at a place. */
  public void add(K child, K parent, double scale, String place) {
    links.add(new Link<>(child, parent, Math.abs(scale), place));
  }

  /**
   * Finds the longest paths by relaxation; one that grows after every link has had its turn is a
   * cycle.
   */
  public void resolve() throws FormatException {
    boolean grown = true;
    for (int round = 0; grown; round++) {
      grown = false;
      for (Link<K> link : links) {
        double scale = link.scale * scaleOf(link.parent);
        if (scale > scaleOf(link.child)) {
          if (round > links.size() || Double.isInfinite(scale)) {
            throw new FormatException(
                link.place,
                "an assembly holds an enlarged copy of itself, or its scale has no bound");
          }
          scales.put(link.child, scale);
          grown = true;
        }
      }
    }
  }

  /** Returns at least 1, since a part can also be opened on its own. */
  public double scaleOf(K part) {
    return scales.getOrDefault(part, 1.0);
  }
}
