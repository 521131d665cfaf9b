package dev.stepdown.analytic;

import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Optional;

/**
 * An analytic surface as it is fitted: round the z axis of some axes, whose x does not count.
 *
 * @param radius of a cone at its origin, and the minor one of a torus
 * @param second the half angle of a cone, or the major radius of a torus
 */
record Elementary(Kind kind, Axes axes, double radius, double second) {
  /** Its unknowns, as bits: three shifts along its axes, two tilts, and its two numbers. */
  static final int UNKNOWNS = 7;

  static final int SIDEWAYS = 0b11;
  static final int ALONG = 0b100;
  static final int TILT = 0b11000;
  static final int RADIUS = 0b100000;
  static final int SECOND = 0b1000000;

  /** The kinds, the simplest first. */
  enum Kind {
    PLANE(ALONG | TILT),
    SPHERE(SIDEWAYS | ALONG | RADIUS),
    CYLINDER(SIDEWAYS | TILT | RADIUS),
    CONE(SIDEWAYS | TILT | RADIUS | SECOND),
    TORUS(SIDEWAYS | ALONG | TILT | RADIUS | SECOND);

    private final int unknowns;

    Kind(int unknowns) {
      this.unknowns = unknowns;
    }

    int unknowns() {
      return unknowns;
    }
  }

  static Optional<Elementary> of(Surface surface) {
    if (surface instanceof Plane plane) {
      return Optional.of(new Elementary(Kind.PLANE, plane.axes(), 0, 0));
    } else if (surface instanceof Cylinder cylinder) {
      return Optional.of(new Elementary(Kind.CYLINDER, cylinder.axes(), cylinder.radius(), 0));
    } else if (surface instanceof Cone cone) {
      return Optional.of(
          new Elementary(Kind.CONE, cone.axes(), cone.radius(), StrictMath.atan(cone.slope())));
    } else if (surface instanceof Sphere sphere) {
      return Optional.of(new Elementary(Kind.SPHERE, sphere.axes(), sphere.radius(), 0));
    }
    return surface instanceof Torus torus
        ? Optional.of(
            new Elementary(Kind.TORUS, torus.axes(), torus.minorRadius(), torus.majorRadius()))
        : Optional.empty();
  }

  Surface toSurface() {
    return switch (kind) {
      case PLANE -> new Plane(axes);
      case SPHERE -> new Sphere(axes, radius);
      case CYLINDER -> new Cylinder(axes, radius);
      case CONE -> new Cone(axes, radius, StrictMath.tan(second));
      case TORUS -> new Torus(axes, second, radius);
    };
  }

  Elementary with(Axes other) {
    return new Elementary(kind, other, radius, second);
  }

  Elementary with(double newRadius, double newSecond) {
    return new Elementary(kind, axes, newRadius, newSecond);
  }

  /** Returns it after a step of each unknown. */
  Elementary moved(double[] step) {
    return new Elementary(
        kind,
        Axes.of(
            axes.origin().plus(step[0], axes.x()).plus(step[1], axes.y()).plus(step[2], axes.z()),
            axes.z().plus(step[3], axes.x()).plus(step[4], axes.y()),
            axes.x()),
        radius + step[5],
        second + step[6]);
  }

  /** Returns the signed distance of a point, which is positive on the side of the normal. */
  double distance(Vector3 point) {
    return distance(point, new double[UNKNOWNS]);
  }

  /** Does the same, and fills in how it changes with each unknown. */
  double distance(Vector3 point, double[] rates) {
    Vector3 at = axes.toLocal(point);
    double rho = Math.sqrt(at.x() * at.x() + at.y() * at.y());
    // In the meridian's plane, each kind is a line or a circle with the normal (out, up).
    double out = kind == Kind.PLANE ? 0 : 1;
    double up = 1 - out;
    double distance = kind == Kind.PLANE ? at.z() : rho - radius;
    rates[5] = -1;
    if (kind == Kind.CONE) {
      out = StrictMath.cos(second);
      up = -StrictMath.sin(second);
      // Beyond its apex it opens again.
      double nappe = radius * out < at.z() * up ? -1 : 1;
      distance = rho - nappe * radius;
      rates[6] = distance * up - nappe * at.z() * out;
      up *= nappe;
      distance = distance * out + at.z() * up;
      rates[5] = -nappe * out;
    } else if (kind == Kind.SPHERE || kind == Kind.TORUS) {
      double arm =
          Math.max(Double.MIN_NORMAL, Math.sqrt((rho - second) * (rho - second) + at.z() * at.z()));
      out = (rho - second) / arm;
      up = at.z() / arm;
      rates[6] = -out;
      distance = arm - radius;
    }
    double across = rho > 0 ? out / rho : 0;
    rates[0] = -across * at.x();
    rates[1] = -across * at.y();
    rates[2] = -up;
    rates[3] = at.x() * (up - across * at.z());
    rates[4] = at.y() * (up - across * at.z());

    return distance;
  }

  Vector3 normalAt(Vector3 point) {
    double[] rates = new double[UNKNOWNS];
    distance(point, rates);
    return axes.x().times(-rates[0]).plus(-rates[1], axes.y()).plus(-rates[2], axes.z());
  }

  Vector3 footOf(Vector3 point) {
    return point.plus(-distance(point), normalAt(point));
  }

  /** Tells whether a ball of its radius sweeps it. */
  boolean isPipe() {
    return kind != Kind.PLANE && kind != Kind.CONE;
  }

  /** Returns the centre of the ball that touches a pipe nearest to a point. */
  Vector3 spineAt(Vector3 point) {
    return point.plus(-distance(point) - radius, normalAt(point));
  }
}
