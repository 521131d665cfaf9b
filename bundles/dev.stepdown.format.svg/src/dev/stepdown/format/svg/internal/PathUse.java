package dev.stepdown.format.svg.internal;

import java.util.LinkedHashSet;
import java.util.Set;

/** How a drawing uses one path, over all the places where it shows. */
final class PathUse {
  final Set<Doubts.Doubt> doubts = new LinkedHashSet<>();

  /** The most millimetres in one of its units; zero if it shows nowhere. */
  double scale;

  /** How far markers that turn with its ends reach, in its own units. */
  double lever;
}
