package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes the curves and surfaces of explicit bodies. */
final class GeometryWriter {
  private static final String NO_NAME = "''";

  private final Instances out;
  private final Map<Surface, String> surfaces = new IdentityHashMap<>();
  private final Map<String, Source> sources = new HashMap<>();
  private final double radians;
  private String parameterSpace = "";

  GeometryWriter(Instances out) {
    this(out, 1);
  }

  /** Angles are written in a unit of so many radians. */
  GeometryWriter(Instances out, double radians) {
    this.out = out;
    this.radians = radians;
  }

  /** Returns the face or edge that each spline was written for. */
  Map<String, Source> sources() {
    return sources;
  }

  String spline(String name, Spline spline, Source source) {
    String id = out.spline(name, spline);
    sources.put(id, source);
    return id;
  }

  /** Writes all of a line, an ellipse or a spline. */
  String curve(Curve curve, String name, Source source) {
    if (curve instanceof Line line) {
      return line(name, line.origin().toArray(), line.vector().toArray());
    } else if (curve instanceof Ellipse conic) {
      return conic.radiusA() == conic.radiusB()
          ? out.add("CIRCLE", name, out.axes(conic.axes()), conic.radiusA())
          : out.add("ELLIPSE", name, out.axes(conic.axes()), conic.radiusA(), conic.radiusB());
    }
    return spline(name, ((FreeFormCurve) curve).toSpline(), source);
  }

  private String line(String name, double[] origin, double[] vector) {
    return out.add("LINE", name, out.point(origin), vector(vector));
  }

  private String vector(double[] vector) {
    return out.add("VECTOR", NO_NAME, out.direction(Vectors.unit(vector)), Vectors.norm(vector));
  }

  /**
   * Writes a curve that no vertices bound. A line gets both its end points and its parameters,
   * since readers differ on which they take.
   */
  String bounded(TrimmedCurve curve, String name, Source source) {
    // The schemas allow no polyline of two points here.
    if (curve.basis() instanceof Polyline lines) {
      return lines.count() == 2
          ? bounded(
              ExactCurves.segment(Vector3.of(lines.tip(0)), Vector3.of(lines.tip(1))), name, source)
          : out.add(
              "POLYLINE",
              name,
              IntStream.range(0, lines.count()).mapToObj(i -> out.point(lines.point(i))).toList());
    }
    String basis = curve(curve.basis(), name, source);
    if (curve.basis() instanceof Line) {
      return out.add(
          "TRIMMED_CURVE",
          name,
          basis,
          List.of(out.point(curve.start().toArray()), parameter(curve.from())),
          List.of(out.point(curve.end().toArray()), parameter(curve.to())),
          true,
          ".CARTESIAN.");
    }
    return curve.basis() instanceof Ellipse
            && curve.span() < 2 * Math.PI * (1 - ExactCurves.SAME_PLACE)
        ? out.add(
            "TRIMMED_CURVE",
            name,
            basis,
            List.of(parameter(curve.from() / radians)),
            List.of(parameter(curve.to() % (2 * Math.PI) / radians)),
            true,
            ".PARAMETER.")
        : basis;
  }

  private static String parameter(double t) {
    return "PARAMETER_VALUE(" + SplineWriter.real(t) + ")";
  }

  /** Writes a surface once, however many faces lie on it. */
  String surface(Surface surface, Source source) {
    if (!surfaces.containsKey(surface)) {
      surfaces.put(surface, newSurface(surface, source));
    }
    return surfaces.get(surface);
  }

  private String newSurface(Surface surface, Source source) {
    if (surface instanceof Plane plane) {
      return out.add("PLANE", NO_NAME, out.axes(plane.axes()));
    } else if (surface instanceof Cylinder cylinder) {
      return out.add("CYLINDRICAL_SURFACE", NO_NAME, out.axes(cylinder.axes()), cylinder.radius());
    } else if (surface instanceof Cone cone) {
      return out.add(
          "CONICAL_SURFACE",
          NO_NAME,
          out.axes(cone.axes()),
          cone.radius(),
          StrictMath.atan(cone.slope()) / radians);
    } else if (surface instanceof Sphere sphere) {
      return out.add("SPHERICAL_SURFACE", NO_NAME, out.axes(sphere.axes()), sphere.radius());
    } else if (surface instanceof Torus torus) {
      return out.add(
          "TOROIDAL_SURFACE",
          NO_NAME,
          out.axes(torus.axes()),
          torus.majorRadius(),
          torus.minorRadius());
    } else if (surface instanceof Extrusion swept) {
      return out.add(
          "SURFACE_OF_LINEAR_EXTRUSION",
          NO_NAME,
          curve(swept.profile(), NO_NAME, source),
          vector(swept.vector().toArray()));
    } else if (surface instanceof Revolution turned) {
      return out.add(
          "SURFACE_OF_REVOLUTION",
          NO_NAME,
          curve(turned.profile(), NO_NAME, source),
          out.add(
              "AXIS1_PLACEMENT",
              NO_NAME,
              out.point(turned.axes().origin().toArray()),
              out.direction(turned.axes().z().toArray())));
    } else if (surface instanceof OffsetSurface offset) {
      return out.add(
          "OFFSET_SURFACE", NO_NAME, surface(offset.basis(), source), offset.distance(), ".U.");
    }
    return spline(NO_NAME, ((FreeFormSurface) surface).toSpline(), source);
  }

  /**
   * Writes a curve in the parameters of a surface. One that is straight becomes a line with the
   * same parameter.
   */
  String pcurve(SplineCurve flat, String surface, Source source) {
    if (parameterSpace.isEmpty()) {
      parameterSpace =
          out.addText(
              "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('',''))");
    }
    double[] speed = flat.derivativeAt(flat.knots().start(), 1);
    String curve =
        flat.poleCount() == 2 && !flat.isRational() && Vectors.norm(speed) > 0
            ? line(NO_NAME, Vectors.plus(flat.pole(0), -flat.knots().start(), speed), speed)
            : spline(NO_NAME, flat, source);
    return out.add(
        "PCURVE",
        NO_NAME,
        surface,
        out.add("DEFINITIONAL_REPRESENTATION", NO_NAME, List.of(curve), parameterSpace));
  }
}
