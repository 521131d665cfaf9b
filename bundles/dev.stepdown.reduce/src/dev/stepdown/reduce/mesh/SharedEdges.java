package dev.stepdown.reduce.mesh;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.pieces.Directional;
import dev.stepdown.reduce.shape.SamplePlaces;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds the edges that patches have in common, from their shapes alone. */
final class SharedEdges {
  /** A direction that no regular mesh is square to, so that few edges lie equally far along it. */
  private static final double[] SLANT = {0.5377, 0.6619, 0.5222};

  private final NavigableMap<Double, List<MeshEdge>> byMiddle = new TreeMap<>();
  private final double noise;

  private SharedEdges(double noise) {
    this.noise = noise;
  }

  /** Returns the sides of each patch. Points closer than {@code noise} are the same. */
  static List<Side[]> find(List<Net> nets, double noise) {
    record Border(int net, int corner, HomogeneousSpline curve) {}

    List<Side[]> sides = nets.stream().map(net -> new Side[net.corners().length / 2]).toList();
    SharedEdges shared = new SharedEdges(noise);
    // An edge takes the lowest degree of its patches, so that all of them can hold it.
    IntStream.range(0, nets.size())
        .boxed()
        .flatMap(
            i ->
                IntStream.range(0, sides.get(i).length)
                    .mapToObj(corner -> new Border(i, corner, nets.get(i).edge(corner))))
        .sorted(Comparator.comparingInt(border -> border.curve.u().degree()))
        .forEachOrdered(
            border -> sides.get(border.net)[border.corner] = shared.sideFor(border.curve));
    return sides;
  }

  private Side sideFor(HomogeneousSpline curve) {
    double key =
        Vectors.dot(
            SLANT,
            Directional.point(curve, SamplePlaces.values(new double[] {0.5}).read(curve), 0));
    for (List<MeshEdge> near : byMiddle.subMap(key - noise, true, key + noise, true).values()) {
      for (MeshEdge edge : near) {
        for (boolean forwards : List.of(true, false)) {
          if (isSame(Refinement.elevate(edge.original(), curve.u().degree()), curve, forwards)) {
            return new Side(edge, forwards);
          }
        }
      }
    }
    MeshEdge edge = new MeshEdge(curve, Optional.empty(), Optional.empty());
    byMiddle.computeIfAbsent(key, absent -> new ArrayList<>()).add(edge);
    return new Side(edge, true);
  }

  private boolean isSame(HomogeneousSpline a, HomogeneousSpline b, boolean forwards) {
    int degree = a.u().degree();
    double scale = MeshEdge.pole(a, 0)[3] / MeshEdge.pole(b, forwards ? 0 : degree)[3];
    for (int i = 0; i <= degree; i++) {
      int k = forwards ? i : degree - i;
      double weightMismatch = scale * MeshEdge.pole(b, k)[3] / MeshEdge.pole(a, i)[3] - 1;
      if (Vectors.distance(Directional.point(a, a.data(), i), Directional.point(b, b.data(), k))
              > noise
          || Math.abs(weightMismatch) > Rounding.OF_FILES) {
        return false;
      }
    }
    return true;
  }
}
