package dev.stepdown.exchange.internal;

import dev.stepdown.exchange.format.Shape;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.internal.algebra.Cell;
import dev.stepdown.geometry.internal.algebra.Vectors;
import dev.stepdown.geometry.internal.proof.DirectionField;
import dev.stepdown.geometry.internal.proof.RateMap;
import dev.stepdown.geometry.internal.proof.Rates;
import dev.stepdown.reduce.ReductionException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Bounds on the curve that a swept surface is made from, for parameters up to a reach from zero.
 */
final class ProfileRates {
  private static final Cell EVERYWHERE =
      SurfaceRates.around(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Map<String, SplineEntity> entities;
  private final Map<Shape, Rates> speeds = new ConcurrentHashMap<>();

  ProfileRates(Map<String, SplineEntity> entities) {
    this.entities = entities;
  }

  Rates speed(Shape curve, double reach) throws ReductionException {
    Optional<Spline> spline = spline(curve);
    if (spline.isPresent()) {
      return speeds.computeIfAbsent(curve, key -> RateMap.ofPoints(spline.get()).over(EVERYWHERE));
    } else if (curve instanceof Shape.Line line) {
      return Rates.of(Vectors.norm(line.vector()), 0);
    } else if (curve instanceof Shape.Ellipse ellipse) {
      return Rates.of(Math.max(ellipse.radiusA(), ellipse.radiusB()) * ellipse.radians(), 0);
    } else if (curve instanceof Shape.Parabola parabola) {
      return Rates.of(2 * Math.abs(parabola.focus()) * StrictMath.hypot(reach, 1), 0);
    } else if (curve instanceof Shape.Hyperbola hyperbola) {
      return Rates.of(extent(hyperbola, reach), 0);
    } else if (curve instanceof Shape.Trimmed trimmed) {
      return speed(trimmed.basis(), reach + trimmed.shift());
    } else if (curve instanceof Shape.Replica replica) {
      return speed(replica.basis(), reach).times(Math.abs(replica.scale()));
    } else if (curve instanceof Shape.SpaceOffset offset) {
      Rates turning = turning(offset.basis(), new DirectionField.Extruded(offset.direction()));
      return speed(offset.basis(), reach).plus(turning.times(Math.abs(offset.distance())));
    }
    throw SurfaceRates.unknown(curve);
  }

  /** Bounds how fast the normal of the swept surface turns along the curve. */
  Rates turning(Shape curve, DirectionField field) throws ReductionException {
    Optional<Spline> spline = spline(curve);
    if (spline.isPresent()) {
      return RateMap.ofDirections(spline.get(), field).over(EVERYWHERE);
    } else if (curve instanceof Shape.Trimmed trimmed) {
      return turning(trimmed.basis(), field);
    } else if (curve instanceof Shape.Line) {
      // Exact for an extrusion. A revolved line is taken to lie in a plane with its axis.
      return new Rates(0, 0, field instanceof DirectionField.Extruded);
    } else if (curve instanceof Shape.Ellipse ellipse) {
      // The turn of the ellipse's own normal, which is the surface's only if the sweep is square to
      // it.
      double ratio = ellipse.radiusA() / ellipse.radiusB();
      return new Rates(Math.max(ratio, 1 / ratio) * ellipse.radians(), 0, false);
    }
    throw SurfaceRates.unknown(curve);
  }

  /** Bounds the curve's distance from the axis. */
  double radius(Shape curve, Shape.Revolution around, double reach) throws ReductionException {
    Optional<Spline> spline = spline(curve);
    if (spline.isPresent()) {
      return IntStream.range(0, spline.get().poleCount())
          .mapToDouble(i -> radius(spline.get().pole(i), around))
          .max()
          .orElseThrow();
    } else if (curve instanceof Shape.Line line) {
      return radius(line.origin(), around)
          + reach * Vectors.norm(Vectors.cross(line.vector(), around.axis()));
    } else if (curve instanceof Shape.Ellipse ellipse) {
      return radius(ellipse.centre(), around) + Math.max(ellipse.radiusA(), ellipse.radiusB());
    } else if (curve instanceof Shape.Parabola parabola) {
      return radius(parabola.apex(), around)
          + Math.abs(parabola.focus()) * reach * StrictMath.hypot(reach, 2);
    } else if (curve instanceof Shape.Hyperbola hyperbola) {
      return radius(hyperbola.centre(), around) + extent(hyperbola, reach);
    } else if (curve instanceof Shape.Trimmed trimmed) {
      return radius(trimmed.basis(), around, reach + trimmed.shift());
    } else if (curve instanceof Shape.SpaceOffset offset) {
      return radius(offset.basis(), around, reach) + Math.abs(offset.distance());
    }
    throw SurfaceRates.unknown(curve);
  }

  private static double radius(double[] point, Shape.Revolution around) {
    return Vectors.norm(
        Vectors.cross(Vectors.plus(Arrays.copyOf(point, 3), -1, around.origin()), around.axis()));
  }

  /** Bounds both a hyperbola's distance from its centre and its speed. */
  private static double extent(Shape.Hyperbola hyperbola, double reach) {
    return StrictMath.hypot(hyperbola.radiusA(), hyperbola.radiusB()) * StrictMath.cosh(reach);
  }

  private Optional<Spline> spline(Shape curve) {
    if (curve instanceof Shape.Stored stored) {
      return Optional.of(entities.get(stored.id()).spline());
    }
    return curve instanceof Shape.Polyline polyline
        ? Optional.of(polyline.spline())
        : Optional.empty();
  }
}
