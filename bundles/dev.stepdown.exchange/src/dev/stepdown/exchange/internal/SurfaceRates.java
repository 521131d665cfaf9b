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
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Bounds how far a surface's point moves when its parameters change, for every kind of surface. */
final class SurfaceRates {
  private final Map<String, SplineEntity> entities;
  private final Map<List<Object>, RateMap> maps = new ConcurrentHashMap<>();

  /** A curve's whole domain, whatever its parameters are. */
  private static final Cell EVERYWHERE = around(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  SurfaceRates(Map<String, SplineEntity> entities) {
    this.entities = entities;
  }

  /** Returns the region of parameters up to the given distances from zero. */
  static Cell around(double u, double v) {
    return new Cell(-u, u, -v, v);
  }

  /**
   * Returns a and b such that a step (du, dv) inside a region moves the point by at most the length
   * of (a du, b dv).
   */
  Rates metric(Shape surface, Cell region) throws ReductionException {
    boolean orthogonal =
        surface instanceof Shape.Plane
            || surface instanceof Shape.Cone
            || surface instanceof Shape.Torus;
    return speeds(surface, region).times(orthogonal ? 1 : Math.sqrt(2));
  }

  private Rates speeds(Shape shape, Cell region) throws ReductionException {
    if (shape instanceof Shape.Stored stored) {
      return maps.computeIfAbsent(List.of(stored), key -> RateMap.ofPoints(spline(stored)))
          .over(region);
    } else if (shape instanceof Shape.Line line) {
      return Rates.of(Vectors.norm(line.vector()), 0);
    } else if (shape instanceof Shape.Ellipse ellipse) {
      return Rates.of(Math.max(ellipse.radiusA(), ellipse.radiusB()) * ellipse.radians(), 0);
    } else if (shape instanceof Shape.Plane) {
      return Rates.of(1, 1);
    } else if (shape instanceof Shape.Cone cone) {
      double widening = cone.slope() == 0 ? 0 : Math.abs(cone.slope()) * reach(region, 1);
      return Rates.of(
          (Math.abs(cone.radius()) + widening) * cone.radians(), StrictMath.hypot(1, cone.slope()));
    } else if (shape instanceof Shape.Torus torus) {
      double tube = Math.abs(torus.minorRadius());
      return Rates.of(Math.abs(torus.majorRadius()) + tube, tube).times(torus.radians());
    } else if (shape instanceof Shape.Extrusion extrusion) {
      return speeds(extrusion.basis(), EVERYWHERE)
          .plus(Rates.of(0, Vectors.norm(extrusion.vector())));
    } else if (shape instanceof Shape.Revolution revolution) {
      double radius = radius(revolution.basis(), revolution, reach(region, 1));
      return swapped(speeds(revolution.basis(), EVERYWHERE))
          .plus(Rates.of(radius * revolution.radians(), 0));
    } else if (shape instanceof Shape.Offset offset) {
      return speeds(offset.basis(), region)
          .plus(turning(offset.basis(), region).times(Math.abs(offset.distance())));
    } else if (shape instanceof Shape.Replica replica) {
      return speeds(replica.basis(), region).times(Math.abs(replica.scale()));
    } else if (shape instanceof Shape.Trimmed trimmed) {
      return speeds(trimmed.basis(), shifted(region, trimmed));
    }
    throw unknown(shape);
  }

  /** Bounds how fast the unit normal turns. */
  private Rates turning(Shape shape, Cell region) throws ReductionException {
    if (shape instanceof Shape.Stored stored) {
      return turning(stored, new DirectionField.Own(), region);
    } else if (shape instanceof Shape.Plane) {
      return Rates.NONE;
    } else if (shape instanceof Shape.Cone cone) {
      return Rates.of(cone.radians(), 0);
    } else if (shape instanceof Shape.Torus torus) {
      return Rates.of(torus.radians(), torus.radians());
    } else if (shape instanceof Shape.Extrusion extrusion) {
      return profileTurning(extrusion.basis(), new DirectionField.Extruded(extrusion.vector()));
    } else if (shape instanceof Shape.Revolution revolution) {
      DirectionField field = new DirectionField.Revolved(revolution.origin(), revolution.axis());
      return swapped(profileTurning(revolution.basis(), field))
          .plus(Rates.of(revolution.radians(), 0));
    } else if (shape instanceof Shape.Trimmed trimmed) {
      return turning(trimmed.basis(), shifted(region, trimmed));
    } else if (shape instanceof Shape.Offset || shape instanceof Shape.Replica) {
      return turning(shape.parts().get(0), region);
    }
    throw unknown(shape);
  }

  private Rates turning(Shape.Stored stored, DirectionField field, Cell region) {
    return maps.computeIfAbsent(
            List.of(stored, field), key -> RateMap.ofDirections(spline(stored), field))
        .over(region);
  }

  private Rates profileTurning(Shape curve, DirectionField field) throws ReductionException {
    if (curve instanceof Shape.Stored stored) {
      return turning(stored, field, EVERYWHERE);
    } else if (curve instanceof Shape.Trimmed trimmed) {
      return profileTurning(trimmed.basis(), field);
    } else if (curve instanceof Shape.Line) {
      // Exact for an extrusion. A revolved line is taken to lie in a plane with its axis.
      return new Rates(0, 0, field instanceof DirectionField.Extruded);
    } else if (curve instanceof Shape.Ellipse ellipse) {
      // The turn of the ellipse's own normal, which is the surface's only if the sweep is square to
      // it.
      double ratio = ellipse.radiusA() / ellipse.radiusB();
      return new Rates(Math.max(ratio, 1 / ratio) * ellipse.radians(), 0, false);
    }
    throw unknown(curve);
  }

  /** Bounds a curve's distance from the axis, for parameters up to {@code reach} from zero. */
  private double radius(Shape curve, Shape.Revolution around, double reach)
      throws ReductionException {
    if (curve instanceof Shape.Stored stored) {
      Spline spline = spline(stored);
      return IntStream.range(0, spline.poleCount())
          .mapToDouble(i -> radius(spline.pole(i), around))
          .max()
          .orElseThrow();
    } else if (curve instanceof Shape.Line line) {
      return radius(line.origin(), around)
          + reach * Vectors.norm(Vectors.cross(line.vector(), around.axis()));
    } else if (curve instanceof Shape.Ellipse ellipse) {
      return radius(ellipse.centre(), around) + Math.max(ellipse.radiusA(), ellipse.radiusB());
    } else if (curve instanceof Shape.Trimmed trimmed) {
      return radius(trimmed.basis(), around, reach + trimmed.shift());
    }
    throw unknown(curve);
  }

  private static double radius(double[] point, Shape.Revolution around) {
    return Vectors.norm(
        Vectors.cross(Vectors.plus(Arrays.copyOf(point, 3), -1, around.origin()), around.axis()));
  }

  private Spline spline(Shape.Stored stored) {
    return entities.get(stored.id()).spline();
  }

  private static double reach(Cell region, int axis) {
    return Math.max(-region.from(axis), region.to(axis));
  }

  private static Cell shifted(Cell region, Shape.Trimmed trimmed) {
    return around(reach(region, 0) + trimmed.shift(), reach(region, 1) + trimmed.shift());
  }

  private static Rates swapped(Rates rates) {
    return new Rates(rates.alongV(), rates.alongU(), rates.proven());
  }

  private static ReductionException unknown(Shape shape) {
    String what =
        shape instanceof Shape.Other other ? other.description() : "a chain of offsets or copies";
    return new ReductionException(
        "it lies on a surface made from " + what + ", on which its movement cannot be bounded");
  }
}
