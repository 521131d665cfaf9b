package dev.stepdown.reduce.mesh;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.reduce.bezier.BezierReduction;
import dev.stepdown.reduce.internal.classical.StripReduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An edge of the mesh, with the tree of its halves.
 *
 * <p>The longest edge that is still the side of a patch is reduced, and its halves are cut from
 * that result. Finer neighbours thus follow the coarser one exactly. An edge that ends inside such
 * an edge is bent to meet it there.
 */
final class MeshEdge {
  private final HomogeneousSpline original;
  private final Optional<MeshEdge> parent;

  /** For each end, the edge whose middle it is; nothing at a corner of the original mesh. */
  private final List<Optional<MeshEdge>> hosts;

  private final List<Leaf> users = new ArrayList<>();
  private List<MeshEdge> halves = List.of();
  private HomogeneousSpline reduced;
  private int reducedInRound = -1;

  MeshEdge(HomogeneousSpline original, Optional<MeshEdge> startHost, Optional<MeshEdge> endHost) {
    this(original, Optional.empty(), startHost, endHost);
  }

  private MeshEdge(
      HomogeneousSpline original,
      Optional<MeshEdge> parent,
      Optional<MeshEdge> startHost,
      Optional<MeshEdge> endHost) {
    this.original = original;
    this.parent = parent;
    this.hosts = List.of(startHost, endHost);
  }

  HomogeneousSpline original() {
    return original;
  }

  /** Returns the patches that have exactly this edge as a side. */
  List<Leaf> users() {
    return users;
  }

  MeshEdge half(int index) {
    if (halves.isEmpty()) {
      Optional<MeshEdge> self = Optional.of(this);
      halves =
          List.of(
              new MeshEdge(half(original, 0), self, hosts.get(0), self),
              new MeshEdge(half(original, 1), self, self, hosts.get(1)));
    }
    return halves.get(index);
  }

  private static HomogeneousSpline half(HomogeneousSpline curve, int index) {
    return curve.withRows(curve.u(), curve.bezierRows(index / 2.0, (index + 1) / 2.0));
  }

  /** Returns the longest edge in use that holds this one, which may be this one. */
  private Optional<MeshEdge> cover() {
    return parent
        .flatMap(MeshEdge::cover)
        .or(() -> users.isEmpty() ? Optional.empty() : Optional.of(this));
  }

  /** Returns the coarser patches whose edges this one has to follow or to meet. */
  Stream<Leaf> leaders() {
    return Stream.of(parent, hosts.get(0), hosts.get(1))
        .flatMap(edge -> edge.flatMap(MeshEdge::cover).stream())
        .flatMap(edge -> edge.users.stream());
  }

  /** Returns the edge as it is in the result, given the patches of one round of refinement. */
  HomogeneousSpline reduced(BezierReduction reduction, int round) {
    if (reducedInRound != round) {
      reduced =
          parent.flatMap(MeshEdge::cover).isPresent()
              ? half(parent.get().reduced(reduction, round), parent.get().halves.indexOf(this))
              : bentToHosts(StripReduction.apply(reduction, original), reduction, round);
      reducedInRound = round;
    }
    return reduced;
  }

  private HomogeneousSpline bentToHosts(
      HomogeneousSpline curve, BezierReduction reduction, int round) {
    double[] poles = curve.data().clone();
    int degree = curve.u().degree();
    for (int end = 0; end < 2; end++) {
      Optional<MeshEdge> host = hosts.get(end).filter(edge -> edge.cover().isPresent());
      if (host.isPresent()) {
        double[] here = pole(curve, end * degree);
        // Edges may differ in the scale of their weights.
        double scale = here[3] / pole(half(host.get().original, 1), 0)[3];
        double[] shift =
            Vectors.plus(
                Vectors.scaled(scale, pole(half(host.get().reduced(reduction, round), 1), 0)),
                -1,
                here);
        for (int i = 0; i <= degree; i++) {
          Vectors.addScaled(
              poles,
              i * Net.WIDTH,
              (double) (end == 0 ? degree - i : i) / degree,
              shift,
              0,
              Net.WIDTH);
        }
      }
    }
    return curve.withRows(curve.u(), poles);
  }

  static double[] pole(HomogeneousSpline curve, int index) {
    return Arrays.copyOfRange(curve.data(), index * Net.WIDTH, (index + 1) * Net.WIDTH);
  }
}
