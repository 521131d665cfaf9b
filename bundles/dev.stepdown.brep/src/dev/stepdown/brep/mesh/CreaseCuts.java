package dev.stepdown.brep.mesh;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Strips;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts faces along the creases of their splines, which triangles could only approach without end.
 */
final class CreaseCuts {
  private static final int SAMPLES = 8;

  /** The normals are taken this share of the range to either side of a knot. */
  private static final double BESIDE = 1e-7;

  /** A piece may reach so far beyond its creases where no sliver was cut off. */
  private static final double OVERHANG = 1e-6;

  private CreaseCuts() {}

  /** The body has its seams. */
  static Body of(Body body, FaceSplits splits, Fineness fineness) {
    return body.withFaces(
        whole -> {
          List<Face> faces = whole;
          for (int axis : new int[] {0, 1}) {
            if (faces.stream().anyMatch(face -> stripsOf(face, axis, fineness).isPresent())) {
              faces = splits.cut(faces, face -> stripsOf(face, axis, fineness));
            }
          }
          return faces == whole
              ? whole.stream()
              : faces.stream().map(face -> betweenCreases(face, fineness));
        });
  }

  /** On the whole surface, a point of a crease would have the normal of the face beyond it. */
  private static Face betweenCreases(Face face, Fineness fineness) {
    if (IntStream.range(0, 2).allMatch(axis -> stripsOf(face, axis, fineness).isEmpty())) {
      return face;
    }
    Box box = Pcurves.boxOf(face.loops());
    double[][] ranges = new double[2][];
    for (int axis = 0; axis < 2; axis++) {
      Domain domain = Pcurves.domainOf(face.surface(), axis);
      double middle = box.middle(axis);
      List<Double> creases = stripsOf(face, axis, fineness).map(Strips::values).orElse(List.of());
      ranges[axis] =
          new double[] {
            creases.stream().filter(t -> t < middle).reduce(domain.start(), Math::max),
            creases.stream().filter(t -> t > middle).reduce(domain.end(), Math::min)
          };
      double slack = OVERHANG * (ranges[axis][1] - ranges[axis][0]);
      if (box.min(axis) < ranges[axis][0] - slack || box.max(axis) > ranges[axis][1] + slack) {
        return face;
      }
    }
    return face.on(
        FreeFormSurface.of(
            ((FreeFormSurface) face.surface())
                .toSpline()
                .segment(ranges[0][0], ranges[0][1], ranges[1][0], ranges[1][1])),
        UnaryOperator.identity());
  }

  private static Optional<Strips> stripsOf(Face face, int axis, Fineness fineness) {
    if (!(face.surface() instanceof FreeFormSurface surface)) {
      return Optional.empty();
    }
    KnotVector knots = surface.toSpline().knotVectors().get(axis);
    List<Double> creases =
        Arrays.stream(knots.breakpoints())
            .filter(
                t ->
                    t > knots.start() && t < knots.end() && knots.multiplicity(t) >= knots.degree())
            .filter(t -> turnAcross(surface, axis, t) > fineness.radians())
            .boxed()
            .toList();
    // Strips on a closed surface run on round it, so its seam has to be one of their borders.
    return creases.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Strips(
                surface,
                axis,
                Stream.concat(
                        Stream.of(knots.start())
                            .filter(any -> Pcurves.domainOf(surface, axis).isPeriodic()),
                        creases.stream())
                    .toList()));
  }

  private static double turnAcross(Surface surface, int axis, double t) {
    double step = BESIDE * Pcurves.domainOf(surface, axis).length();
    Domain along = Pcurves.domainOf(surface, 1 - axis);
    return IntStream.range(0, SAMPLES)
        .mapToDouble(i -> along.start() + (i + 0.5) * along.length() / SAMPLES)
        .map(
            s ->
                axis == 0
                    ? Node.on(surface, t - step, s).turnTo(Node.on(surface, t + step, s))
                    : Node.on(surface, s, t - step).turnTo(Node.on(surface, s, t + step)))
        .max()
        .orElseThrow();
  }
}
