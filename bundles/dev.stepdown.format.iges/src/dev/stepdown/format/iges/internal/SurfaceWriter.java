package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.explicit.IsoCurves;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes the surfaces of explicit faces. */
final class SurfaceWriter {
  private static final Affine SWAP = Affine.of(0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0);

  /** A surface that IGES has to bound goes on for this share beyond its face. */
  private static final double MARGIN = 0.01;

  private final Sections out;
  private final CurveWriter curves;
  private final Sections.Attributes attributes;
  private final Map<Surface, Integer> splines = new IdentityHashMap<>();

  /**
   * A surface in the file.
   *
   * @param toFile takes its own parameters to those of the file; empty if it takes no parameter
   *     curves
   * @param keepsSense true if the normal by the file's parameters is its own
   */
  record Sheet(int pointer, Optional<Affine> toFile, boolean keepsSense) {}

  /** The attributes are those of each spline or swept surface. */
  SurfaceWriter(Sections out, CurveWriter curves, Sections.Attributes attributes) {
    this.attributes = attributes;
    this.out = out;
    this.curves = curves;
  }

  /** The standard allows its analytic surfaces only under the faces of a shell. */
  Sheet write(Face face, boolean inShell) {
    Surface surface = face.surface();
    if (surface instanceof Plane plane) {
      Axes axes = plane.axes();
      return analytic(
          inShell
              ? out.part(1, 190, point(axes), direction(axes.z()), direction(axes.x()))
              : out.part(
                  0, Entity.PLANE, axes.z(), axes.z().dot(axes.origin()), 0, axes.origin(), 0.0));
    } else if (inShell
        && surface instanceof Rotational round
        && !(round instanceof Torus torus && torus.minorRadius() == torus.majorRadius())) {
      return analytic(rotational(round));
    }
    return bounded(surface, windowOf(face), face.source());
  }

  private static Sheet analytic(int pointer) {
    return new Sheet(pointer, Optional.empty(), true);
  }

  private int point(Axes axes) {
    return out.part(0, Entity.POINT, axes.origin(), 0);
  }

  private int direction(Vector3 direction) {
    return out.add(0, 0, new Sections.Attributes(0, 0, "00010200", List.of()), 123, direction);
  }

  private int rotational(Rotational surface) {
    int origin = point(surface.axes());
    int axis = direction(surface.axes().z());
    int reference = direction(surface.axes().x());
    if (surface instanceof Cylinder cylinder) {
      return out.part(1, 192, origin, axis, cylinder.radius(), reference);
    } else if (surface instanceof Cone cone) {
      return out.part(
          1,
          194,
          origin,
          axis,
          cone.radius(),
          Math.toDegrees(StrictMath.atan(cone.slope())),
          reference);
    } else if (surface instanceof Torus torus) {
      return out.part(1, 198, origin, axis, torus.majorRadius(), torus.minorRadius(), reference);
    }
    return out.part(1, 196, origin, ((Sphere) surface).radius(), axis, reference);
  }

  /** Returns a writer of surfaces that have the level and the colour of an old one. */
  static SurfaceWriter inPlaceOf(Entity old, Sections out, CurveWriter curves) {
    return new SurfaceWriter(
        out,
        curves,
        new Sections.Attributes(
            old.level(), old.colour(), Sections.Attributes.DEPENDENT.status(), List.of()));
  }

  private Sheet bounded(Surface surface, Window window, Source source) {
    if (surface instanceof FreeFormSurface free) {
      return new Sheet(
          splines.computeIfAbsent(
              surface, any -> curves.spline(free.toSpline(), attributes, source)),
          Optional.of(Affine.IDENTITY),
          true);
    } else if (surface instanceof OffsetSurface offset) {
      Sheet basis = bounded(offset.basis(), window, source);
      double sense = basis.keepsSense ? 1 : -1;
      Parameters middle =
          offset.basis() instanceof FreeFormSurface free
              ? Window.of(free.toSpline()).middle()
              : window.middle();
      return new Sheet(
          out.part(
              0,
              Entity.OFFSET_SURFACE,
              offset.basis().normalAt(middle.u(), middle.v()).times(sense),
              sense * offset.distance(),
              basis.pointer),
          basis.toFile,
          basis.keepsSense);
    }
    return surface instanceof Plane || surface instanceof Extrusion
        ? tabulated(surface, window.low(), window.high(), source)
        : revolved(surface, window.low(), window.high(), source);
  }

  private Sheet tabulated(Surface surface, Parameters low, Parameters high, Source source) {
    ExactCurves exact = new ExactCurves(source, new Fidelity(0));
    double from = surface instanceof Plane ? low.u() : surface.domainU().start();
    double to = surface instanceof Plane ? high.u() : surface.domainU().end();
    // Readers take the first parameter from 0 to 1 or over the curve's own range, so the two must
    // agree.
    int directrix =
        curves.spline(
            Splines.over(
                ExactCurves.toSpline(
                    exact.of(
                        new TrimmedCurve(IsoCurves.of(surface, 1, low.v()).orElseThrow(), from, to),
                        Affine.IDENTITY)),
                0,
                1),
            Sections.Attributes.DEPENDENT,
            source);
    return new Sheet(
        out.add(0, 0, attributes, Entity.TABULATED, directrix, surface.pointAt(from, high.v())),
        Optional.of(
            Affine.scaling(1 / (to - from), 1 / (high.v() - low.v()), 1)
                .after(Affine.shift(-from, -low.v(), 0))),
        true);
  }

  private Sheet revolved(Surface surface, Parameters low, Parameters high, Source source) {
    ExactCurves exact = new ExactCurves(source, new Fidelity(0));
    boolean ofSpline = surface instanceof Revolution;
    Axes axes =
        surface instanceof Revolution turned ? turned.axes() : ((Rotational) surface).axes();
    TrimmedCurve generatrix =
        exact.of(
            new TrimmedCurve(
                IsoCurves.of(surface, 0, low.u()).orElseThrow(),
                ofSpline ? surface.domainV().start() : low.v(),
                ofSpline ? surface.domainV().end() : high.v()),
            Affine.IDENTITY);
    int axis = out.part(0, Entity.LINE, axes.origin(), axes.origin().plus(axes.z()));
    return new Sheet(
        out.add(
            0,
            0,
            attributes,
            Entity.REVOLVED,
            axis,
            curves.add(generatrix, Sections.Attributes.DEPENDENT, source),
            0.0,
            high.u() - low.u()),
        Optional.of(
            SWAP.after(
                    Affine.scaling(
                        1, generatrix.basis() instanceof Line ? 1 / (high.v() - low.v()) : 1, 1))
                .after(Affine.shift(-low.u(), ofSpline ? 0 : -low.v(), 0))),
        false);
  }

  private static Window windowOf(Face face) {
    double[][] ranges = new double[2][];
    boolean whole = face.coedges().findAny().isEmpty();
    for (int axis = 0; axis < 2; axis++) {
      Domain domain = Pcurves.domainOf(face.surface(), axis);
      Box box = whole ? null : Pcurves.boxOf(face.loops());
      double from = whole ? domain.start() : box.min(axis);
      double to = whole ? domain.end() : box.max(axis);
      double margin = to > from ? MARGIN * (to - from) : MARGIN;
      if (domain.isPeriodic()) {
        ranges[axis] =
            to - from + 2 * margin < domain.length()
                ? new double[] {from - margin, to + margin}
                : new double[] {from, from + domain.length()};
      } else {
        double floor =
            face.surface() instanceof Cone cone && (from + to) / 2 > -cone.radius() / cone.slope()
                ? -cone.radius() / cone.slope()
                : domain.start();
        ranges[axis] =
            new double[] {Math.max(floor, from - margin), Math.min(domain.end(), to + margin)};
      }
    }
    return Window.between(ranges[0][0], ranges[0][1], ranges[1][0], ranges[1][1]);
  }
}
