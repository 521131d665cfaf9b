package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Finds which faces have to be turned so that neighbours run opposite ways along their edges. Only
 * edges with two uses count.
 */
public final class FaceSenses {
  private final List<Face> faces;
  private final Map<Edge, List<Use>> uses = new HashMap<>();

  /** For each face, 1 if it stays as it is, -1 if it is turned, and 0 until it is reached. */
  private final int[] senses;

  private final List<List<Integer>> patches = new ArrayList<>();

  private record Use(int face, boolean forwards) {}

  /** In each patch of faces that hang together, most stay as they are. */
  public FaceSenses(List<Face> faces) {
    this.faces = faces;
    senses = new int[faces.size()];
    IntStream.range(0, faces.size())
        .forEach(
            i ->
                faces
                    .get(i)
                    .coedges()
                    .forEach(
                        coedge ->
                            uses.computeIfAbsent(coedge.edge(), none -> new ArrayList<>())
                                .add(new Use(i, coedge.forwards()))));
    for (int seed = 0; seed < faces.size(); seed++) {
      if (senses[seed] == 0) {
        List<Integer> patch = reachedFrom(seed);
        if (patch.stream().mapToInt(i -> senses[i]).sum() < 0) {
          patch.forEach(i -> senses[i] *= -1);
        }
        patches.add(patch);
      }
    }
  }

  private List<Integer> reachedFrom(int seed) {
    SortedSet<Integer> reached = new TreeSet<>();
    senses[seed] = 1;
    for (Deque<Integer> open = new ArrayDeque<>(List.of(seed)); !open.isEmpty(); ) {
      int face = open.pop();
      reached.add(face);
      for (Coedge coedge : faces.get(face).coedges().toList()) {
        List<Use> both = uses.get(coedge.edge());
        for (Use use : both.size() == 2 ? both : List.<Use>of()) {
          if (senses[use.face] == 0) {
            senses[use.face] = use.forwards == coedge.forwards() ? -senses[face] : senses[face];
            open.add(use.face);
          }
        }
      }
    }
    return List.copyOf(reached);
  }

  /** Returns the indices of the faces of each patch. */
  public List<List<Integer>> patches() {
    return patches;
  }

  public boolean isTurned(int index) {
    return senses[index] < 0;
  }

  public Face face(int index) {
    return isTurned(index) ? faces.get(index).reversed() : faces.get(index);
  }

  /** Tells whether turning has left fewer edges along which two faces run the same way. */
  boolean helps() {
    return clashes(true) < clashes(false);
  }

  private long clashes(boolean turned) {
    return uses.values().stream()
        .filter(
            both ->
                both.size() == 2
                    && (both.get(0).forwards == both.get(1).forwards)
                        == (!turned || senses[both.get(0).face] == senses[both.get(1).face]))
        .count();
  }
}
