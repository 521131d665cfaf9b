package dev.stepdown.brep.explicit;

import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The spline that a surface is built on along one of its axes, and which has the surface's
 * parameter there.
 *
 * @param axis that of the spline
 */
public record Carrier(Spline spline, int axis) {
  /**
   * Returns nothing if the surface is analytic along that axis. A profile may be trimmed, but must
   * be one spline.
   */
  public static Optional<Carrier> of(Surface surface, int axis) {
    if (surface instanceof StoredSurface stored) {
      return of(stored.basis(), axis);
    } else if (surface instanceof FreeFormSurface free) {
      return Optional.of(new Carrier(free.toSpline(), axis));
    } else if (surface instanceof OffsetSurface offset) {
      return of(offset.basis(), axis);
    } else if (surface instanceof SurfaceReplica replica) {
      return of(replica.basis(), axis);
    } else if (surface instanceof Extrusion swept && axis == 0) {
      return splineOf(swept.profile()).map(profile -> new Carrier(profile, 0));
    }
    return surface instanceof Revolution turned && axis == 1
        ? splineOf(turned.profile()).map(profile -> new Carrier(profile, 0))
        : Optional.empty();
  }

  /** Returns the spline that a curve is, or is a part of. */
  public static Optional<SplineCurve> splineOf(Curve curve) {
    if (curve instanceof StoredCurve stored) {
      return stored.isSpline() ? splineOf(stored.basis()) : Optional.empty();
    } else if (curve instanceof TrimmedCurve part) {
      return splineOf(part.basis());
    }
    return curve instanceof FreeFormCurve free ? Optional.of(free.toSpline()) : Optional.empty();
  }

  /** Tells whether a rule asks for a surface to be split. */
  public static boolean offends(Surface surface, CutRule rule) {
    return IntStream.range(0, 2)
        .anyMatch(
            axis ->
                of(surface, axis)
                    .filter(carrier -> rule.offends(carrier.spline, carrier.axis))
                    .isPresent());
  }

  KnotVector knots() {
    return spline.knotVectors().get(axis);
  }

  /**
   * Returns the part of an explicit surface between two parameters along an axis on which it has a
   * carrier.
   */
  static Surface restricted(Surface surface, int axis, double from, double to) {
    if (surface instanceof OffsetSurface offset) {
      return new OffsetSurface(restricted(offset.basis(), axis, from, to), offset.distance());
    }
    Spline spline = of(surface, axis).orElseThrow().spline;
    if (spline instanceof SplineSurface patch) {
      return FreeFormSurface.of(
          axis == 0
              ? patch.segment(from, to, patch.knotsV().start(), patch.knotsV().end())
              : patch.segment(patch.knotsU().start(), patch.knotsU().end(), from, to));
    }
    Curve profile = FreeFormCurve.of(((SplineCurve) spline).segment(from, to));
    return surface instanceof Extrusion swept
        ? new Extrusion(profile, swept.vector())
        : new Revolution(profile, ((Revolution) surface).axes());
  }
}
