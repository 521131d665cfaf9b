package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.layout.Chain;
import dev.stepdown.brep.layout.FaceLayout;
import dev.stepdown.brep.layout.Guides;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Turns the axis of a spherical face away from its edges, since parameter curves jump at a pole and
 * race beside one.
 */
final class SphereAxes {
  /** An edge that keeps this many radians from the poles has a tame parameter curve. */
  private static final double CLEAR = 0.05;

  private static final int SAMPLES = 64;

  private SphereAxes() {}

  /** Returns any other face as it is, and also one whose seam needs its poles. */
  static Face clearOfEdges(Face face, Fidelity fidelity) {
    if (!(face.surface() instanceof Sphere sphere)
        || Region.of(face).chains().stream().anyMatch(Chain::hasSeam)) {
      return face;
    }
    List<Vector3> rays =
        face.coedges()
            .map(Coedge::curve)
            .flatMap(
                curve ->
                    IntStream.rangeClosed(0, SAMPLES)
                        .mapToObj(
                            i ->
                                curve
                                    .pointAt(curve.span() * i / SAMPLES)
                                    .minus(sphere.axes().origin())
                                    .unit()))
            .toList();
    ToDoubleFunction<Vector3> nearness =
        axis -> rays.stream().mapToDouble(ray -> Math.abs(ray.dot(axis))).max().orElse(0);
    if (nearness.applyAsDouble(sphere.axes().z()) < StrictMath.cos(CLEAR)) {
      return face;
    }
    Affine frame = sphere.axes().toAffine();
    Vector3 best =
        IntStream.range(14, 27)
            .mapToObj(
                k -> Vector3.of(frame.applyToVector(k / 9 - 1, k / 3 % 3 - 1, k % 3 - 1)).unit())
            .min(Comparator.comparingDouble(nearness))
            .orElseThrow();
    Sphere turned = new Sphere(Axes.of(sphere.axes().origin(), best, rays.get(0)), sphere.radius());
    Projection projection = new Projection(turned, fidelity);
    List<Loop> loops =
        face.loops().stream()
            .filter(loop -> !loop.coedges().isEmpty())
            .map(loop -> Loop.of(loop.source(), projection.of(loop.coedges(), Guides.NONE)))
            .toList();
    return FaceLayout.of(
        new Face(face.source(), turned, face.window(), face.sameSense(), loops, face.appearance()));
  }
}
