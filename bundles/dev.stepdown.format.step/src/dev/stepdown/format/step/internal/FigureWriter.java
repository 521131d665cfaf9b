package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.stream.IntStream;

/** Writes the curves and surfaces of a scene, which have no topology. */
final class FigureWriter {
  private final Instances out;
  private final GeometryWriter geometry;

  FigureWriter(Instances out, GeometryWriter geometry) {
    this.out = out;
    this.geometry = geometry;
  }

  /**
   * The schemas allow no polyline of two points in a bounded shape, and a line of no length has no
   * direction.
   */
  String add(Primitive figure, String name) {
    if (figure instanceof Polyline lines && lines.count() > 2) {
      return out.add(
          "POLYLINE",
          name,
          IntStream.range(0, lines.count()).mapToObj(i -> out.point(lines.point(i))).toList());
    } else if (figure instanceof Polyline line
        && Vectors.distance(line.point(0), line.point(1)) > 0) {
      return geometry.bounded(
          ExactCurves.segment(Vector3.of(line.point(0)), Vector3.of(line.point(1))),
          name,
          Source.WHOLE_FILE);
    } else if (figure instanceof EllipticArc round) {
      return geometry.bounded(ExactCurves.of(round), name, Source.WHOLE_FILE);
    }
    return out.spline(name, figure.toSpline());
  }
}
