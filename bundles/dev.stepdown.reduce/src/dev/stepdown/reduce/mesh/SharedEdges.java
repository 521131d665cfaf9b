package dev.stepdown.reduce.mesh;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.pieces.Directional;
import dev.stepdown.reduce.shape.SamplePlaces;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the edges that patches have in common, from their shapes alone. */
final class SharedEdges {
  private record Border(int net, int corner, HomogeneousSpline curve) {
    double[] middle() {
      return Directional.point(curve, SamplePlaces.values(new double[] {0.5}).read(curve), 0);
    }
  }

  private SharedEdges() {}

  /** Returns the sides of each patch. Points closer than {@code noise} are the same. */
  static List<Side[]> find(List<Net> nets, double noise) {
    List<Side[]> sides = nets.stream().map(net -> new Side[net.corners().length / 2]).toList();
    // An edge takes the lowest degree of its patches, so that all of them can hold it.
    List<Border> borders =
        IntStream.range(0, nets.size())
            .boxed()
            .flatMap(
                i ->
                    IntStream.range(0, sides.get(i).length)
                        .mapToObj(corner -> new Border(i, corner, nets.get(i).edge(corner))))
            .sorted(Comparator.comparingInt(border -> border.curve.u().degree()))
            .toList();
    BoxTree tree = BoxTree.ofPoints(borders.stream().map(Border::middle).toList());
    for (Border border : borders) {
      if (sides.get(border.net)[border.corner] == null) {
        MeshEdge edge = new MeshEdge(border.curve, Optional.empty(), Optional.empty());
        for (int k : tree.near(border.middle(), noise)) {
          Border other = borders.get(k);
          for (boolean forwards : List.of(true, false)) {
            if (sides.get(other.net)[other.corner] == null
                && (other == border
                    || isSame(
                        Refinement.elevate(edge.original(), other.curve.u().degree()),
                        other.curve,
                        forwards,
                        noise))) {
              sides.get(other.net)[other.corner] = new Side(edge, forwards);
            }
          }
        }
      }
    }
    return sides;
  }

  private static boolean isSame(
      HomogeneousSpline a, HomogeneousSpline b, boolean forwards, double noise) {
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
