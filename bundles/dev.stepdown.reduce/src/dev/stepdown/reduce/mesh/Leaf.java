package dev.stepdown.reduce.mesh;

import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Homogeneous;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.bezier.BezierReduction;
import dev.stepdown.reduce.bezier.MeshReduction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A part of one original patch that is not subdivided further, so far. */
final class Leaf {
  private final int source;
  private final Net whole;
  private final boolean rational;
  private final double[] corners;
  private final Side[] sides;
  private final Net original;
  private double[] lastPoles;
  private MeshReduction.Part lastResult;

  Leaf(int source, Net whole, boolean rational, double[] corners, Side[] sides) {
    this.source = source;
    this.whole = whole;
    this.rational = rational;
    this.corners = corners;
    this.sides = sides;
    this.original = whole.part(corners);
    Arrays.stream(sides).forEach(side -> side.edge().users().add(this));
  }

  int source() {
    return source;
  }

  /** Returns the coarser patches that this one's boundary has to follow. */
  List<Leaf> leaders() {
    return Arrays.stream(sides).flatMap(side -> side.edge().leaders()).toList();
  }

  /** Reduces this part with no regard for its neighbours. */
  MeshReduction.Part alone(BezierReduction reduction) {
    return prove(original.reduced(reduction));
  }

  /** Reduces this part, and gives it the edges that its neighbours have too. */
  MeshReduction.Part joined(BezierReduction reduction, int round) {
    Net reduced = original.reduced(reduction);
    double[] poles = reduced.data().clone();
    for (int corner = 0; corner < sides.length && !reduction.ends().equals(Ends.FREE); corner++) {
      MeshEdge edge = sides[corner].edge();
      boolean forwards = sides[corner].forwards();
      int[] indices = reduced.side(corner);
      int degree = indices.length - 1;
      HomogeneousSpline curve = Refinement.elevate(edge.reduced(reduction, round), degree);
      double scale =
          MeshEdge.pole(original.edge(corner), 0)[3]
              / MeshEdge.pole(edge.original(), forwards ? 0 : edge.original().u().degree())[3];
      for (int i = 0; i <= degree; i++) {
        System.arraycopy(
            Vectors.scaled(scale, MeshEdge.pole(curve, forwards ? i : degree - i)),
            0,
            poles,
            indices[i] * Net.WIDTH,
            Net.WIDTH);
      }
    }
    if (!Arrays.equals(poles, lastPoles)) {
      lastPoles = poles;
      lastResult = prove(reduced.withData(poles));
    }
    return lastResult;
  }

  /** A reduction with a weight that is not above zero is no patch, and gets an infinite bound. */
  private MeshReduction.Part prove(Net reduced) {
    Patch before = original.toPatch(rational);
    if (!Homogeneous.hasPositiveWeights(reduced.data(), Net.WIDTH)) {
      return new MeshReduction.Part(before, source, corners, Double.POSITIVE_INFINITY);
    }
    Patch after = reduced.toPatch(rational);
    Deviation deviation =
        before instanceof BezierTriangle triangle
            ? Deviation.between(triangle, (BezierTriangle) after)
            : Deviation.between((SplineSurface) before, (SplineSurface) after);
    double ofCutting =
        Rounding.relative(2 * before.maxDegree())
            * Box.around(3, Homogeneous.coordinates(whole.data(), Net.WIDTH)).reach();
    return new MeshReduction.Part(after, source, corners, deviation.bound() + ofCutting);
  }

  /** Replaces this part by its four quarters. */
  List<Leaf> split() {
    Arrays.stream(sides).forEach(side -> side.edge().users().remove(this));
    return sides.length == 3 ? splitTriangle() : splitRectangle();
  }

  private List<Leaf> splitTriangle() {
    List<double[]> quarters = Quarters.of(corners);
    Net middle = whole.part(quarters.get(3));
    Side[] inner = new Side[3];
    Arrays.setAll(
        inner,
        k -> new Side(new MeshEdge(middle.edge(k), host((k + 1) % 3), host((k + 2) % 3)), true));
    return List.of(
        child(quarters.get(0), sides[0].half(0), inner[1].reversed(), sides[2].half(1)),
        child(quarters.get(1), sides[0].half(1), sides[1].half(0), inner[2].reversed()),
        child(quarters.get(2), inner[0].reversed(), sides[1].half(1), sides[2].half(0)),
        child(quarters.get(3), inner));
  }

  private List<Leaf> splitRectangle() {
    List<double[]> quarters = Quarters.of(corners);
    // Two lines across the whole part, of which the quarters use the halves.
    Side up =
        new Side(
            new MeshEdge(
                whole.part(Quarters.between(corners, 0, 0, 0, 1, 2, 3, 3, 3)).edge(1),
                host(0),
                host(2)),
            true);
    Side left =
        new Side(
            new MeshEdge(
                whole.part(Quarters.between(corners, 0, 0, 1, 1, 1, 2, 3, 0)).edge(2),
                host(1),
                host(3)),
            true);
    return List.of(
        child(quarters.get(0), sides[0].half(0), up.half(0), left.half(1), sides[3].half(1)),
        child(
            quarters.get(1),
            sides[0].half(1),
            sides[1].half(0),
            left.half(0),
            up.half(0).reversed()),
        child(
            quarters.get(2),
            left.half(0).reversed(),
            sides[1].half(1),
            sides[2].half(0),
            up.half(1).reversed()),
        child(
            quarters.get(3),
            left.half(1).reversed(),
            up.half(1),
            sides[2].half(1),
            sides[3].half(0)));
  }

  private Optional<MeshEdge> host(int side) {
    return Optional.of(sides[side].edge());
  }

  private Leaf child(double[] childCorners, Side... childSides) {
    return new Leaf(source, whole, rational, childCorners, childSides);
  }
}
