package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Sweeps;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;

/**
 * A spline that covers a box in the parameters of a surface. It is exact but for an offset.
 *
 * @param u takes the surface's u to the spline's
 * @param v the same for v
 */
public record SplineSheet(SplineSurface spline, Scale u, Scale v) {
  /** The spline of an offset has at most this many pieces. */
  private static final int MAX_PIECES = 1 << 14;

  /**
   * Edges that only have to tell the extent of their face are followed within this share of their
   * length.
   */
  private static final double ROUGH = 1e-4;

  /** An increasing map from a parameter of a surface to that of its spline. */
  public interface Scale {
    Scale SAME = (t, order) -> order == 0 ? t : 1;

    /** Returns the value, or the slope for the order 1. */
    double at(double t, int order);
  }

  /** The way in which the rational spline of a circle runs through a range of angles. */
  private record Arc(double from, double sweep, SplineCurve unitCircle) implements Scale {
    Arc(double from, double to) {
      this(from, to - from, EllipticArc.of(1, 1, from, to - from).toSpline());
    }

    @Override
    public double at(double angle, int order) {
      double spans = unitCircle.knots().end();
      double step = sweep / spans;
      double middle = 0.5 + Math.max(0, Math.min(spans - 1, Math.floor((angle - from) / step)));
      double tangent = StrictMath.tan((angle - from - middle * step) / 2);
      double scale = 0.5 / StrictMath.tan(step / 4);
      return order == 0 ? middle + scale * tangent : scale * (1 + tangent * tangent) / 2;
    }
  }

  /** The face is explicit, and its loops close in (u, v). */
  public static SplineSheet under(Face face, Box box, Fidelity fidelity) {
    Surface surface = face.surface();
    if (surface instanceof FreeFormSurface free) {
      return new SplineSheet(free.toSpline(), Scale.SAME, Scale.SAME);
    } else if (surface instanceof Plane) {
      return ruled(
          segment(surface.pointAt(box.min(0), 0), surface.pointAt(box.max(0), 0), box, 0),
          surface.derivativeAt(0, 0, 0, 1),
          box);
    } else if (surface instanceof Extrusion swept) {
      return ruled(((FreeFormCurve) swept.profile()).toSpline(), swept.vector(), box);
    } else if (surface instanceof Revolution turned) {
      return revolved(
          ((FreeFormCurve) turned.profile()).toSpline(),
          Scale.SAME,
          turned.axes(),
          arcOf(face, box, 0));
    } else if (surface instanceof Rotational round) {
      return revolved(round, face, box);
    }
    return new SplineSheet(followed(face, box, fidelity), Scale.SAME, Scale.SAME);
  }

  private static SplineCurve segment(Vector3 start, Vector3 end, Box box, int axis) {
    return Splines.over(
        SplineCurve.bezier(3, start.x(), start.y(), start.z(), end.x(), end.y(), end.z()),
        box.min(axis),
        box.max(axis));
  }

  private static SplineSheet ruled(SplineCurve profile, Vector3 along, Box box) {
    return new SplineSheet(
        Sweeps.extrude(profile, along.toArray(), box.min(1), box.max(1)), Scale.SAME, Scale.SAME);
  }

  /** The poles of the parameter curves may reach beyond the one turn that the face has. */
  private static Arc arcOf(Face face, Box box, int axis) {
    Domain domain = Pcurves.domainOf(face.surface(), axis);
    if (!domain.isPeriodic()) {
      return new Arc(domain.inside(box.min(axis)), domain.inside(box.max(axis)));
    } else if (box.max(axis) - box.min(axis) < domain.length()) {
      return new Arc(box.min(axis), box.max(axis));
    }
    Box tight = Pcurves.boxOf(face.loops());
    double from = (tight.min(axis) + tight.max(axis) - domain.length()) / 2;
    return new Arc(from, from + domain.length());
  }

  private static SplineSheet revolved(Rotational surface, Face face, Box box) {
    Arc turn = arcOf(face, box, 0);
    if (!surface.domainV().isBounded()) {
      return revolved(
          segment(surface.pointAt(0, box.min(1)), surface.pointAt(0, box.max(1)), box, 1),
          Scale.SAME,
          surface.axes(),
          turn);
    }
    Arc meridian = arcOf(face, box, 1);
    Vector3 outwards = surface.derivativeAt(0, 0, 0, 2).times(-1);
    Affine frame =
        Affine.frame(
            surface.pointAt(0, 0).minus(outwards).toArray(),
            outwards.toArray(),
            surface.derivativeAt(0, 0, 0, 1).toArray(),
            new double[3]);
    return revolved(
        (SplineCurve) frame.apply(meridian.unitCircle()), meridian, surface.axes(), turn);
  }

  private static SplineSheet revolved(SplineCurve profile, Scale along, Axes axes, Arc turn) {
    return new SplineSheet(
        Sweeps.revolve(profile, axes.origin().toArray(), axes.z().toArray(), turn.from, turn.sweep)
            .transposed(),
        turn,
        along);
  }

  /** Halves a grid of bicubic Hermite pieces until it fits at samples, which is no proof. */
  private static SplineSurface followed(Face face, Box box, Fidelity fidelity) {
    Surface surface = face.surface();
    double[][] breaks = new double[2][];
    for (int axis = 0; axis < 2; axis++) {
      Domain domain = Pcurves.domainOf(surface, axis);
      breaks[axis] =
          domain.isPeriodic()
              ? domain.cuts(box.min(axis), box.max(axis))
              : domain.cuts(domain.inside(box.min(axis)), domain.inside(box.max(axis)));
    }
    while (true) {
      HermiteNet net = new HermiteNet(surface, breaks[0], breaks[1]);
      double[][] finer = {net.refined(0, fidelity.accuracy()), net.refined(1, fidelity.accuracy())};
      if (Arrays.deepEquals(finer, breaks) || finer[0].length * finer[1].length > MAX_PIECES) {
        fidelity.moved(face.source(), net.largestError());
        return net.spline();
      }
      breaks = finer;
    }
  }

  /**
   * Returns the splines under a face of a file, as far as the face reaches. A surface that has no
   * exact form as one gives none.
   */
  public static List<SplineSurface> covering(Face face) {
    Fidelity fidelity =
        new Fidelity(
            ROUGH * face.coedges().mapToDouble(use -> use.edge().length()).max().orElse(1));
    new ExactSurfaces(face, fidelity).of(face.surface(), Affine.IDENTITY);
    return fidelity.moved() > 0
        ? List.of()
        : FaceSplits.flatPiecesOf(face, fidelity)
            .map(piece -> under(piece, Pcurves.boxOf(piece.loops()), fidelity).spline())
            .toList();
  }
}
