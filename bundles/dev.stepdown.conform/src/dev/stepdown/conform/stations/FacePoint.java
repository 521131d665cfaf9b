package dev.stepdown.conform.stations;

import dev.stepdown.geometry.parametric.Form;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;

/** A place on the surface of a face, in the millimetres of its part. */
final class FacePoint {
  /** Tangents whose sine is below this span no plane, as at a pole. */
  private static final double LEAST_SINE = 1e-3;

  /**
   * A prediction that moves further than this share of a range comes from a jump, as across a pole.
   */
  private static final double LONGEST_PREDICTION = 0.25;

  private final Side side;
  private final double u;
  private final double v;
  private final Tangents tangents;
  private final Vector3 normal;
  private final boolean regular;
  private volatile Form form;

  FacePoint(Side side, double u, double v, Tangents tangents) {
    this.side = side;
    this.u = u;
    this.v = v;
    this.tangents = tangents;
    Vector3 across = tangents.alongU().cross(tangents.alongV());
    normal = across.unit();
    double alongU = tangents.alongU().length();
    double alongV = tangents.alongV().length();
    double ratio =
        alongU * side.surface().domainU().length() / (alongV * side.surface().domainV().length());
    regular =
        across.length() > LEAST_SINE * alongU * alongV
            && !(ratio > 0 && ratio < 1e-6 || ratio > 1e6 && ratio < Double.POSITIVE_INFINITY);
  }

  Side side() {
    return side;
  }

  double u() {
    return u;
  }

  double v() {
    return v;
  }

  Parameters at() {
    return new Parameters(u, v);
  }

  Tangents tangents() {
    return tangents;
  }

  Vector3 point() {
    return tangents.point();
  }

  Vector3 normal() {
    return normal;
  }

  /** Tells whether it has a normal that means something. */
  boolean isRegular() {
    return regular;
  }

  Form form() {
    Form known = form;
    if (known == null) {
      known = side.surface().formAt(u, v).under(side.toPart(), normal);
      form = known;
    }
    return known;
  }

  double curvature() {
    return form().curvature(tangents);
  }

  /**
   * Guesses the place of a point beside it, or midway to another. Midway, the mean of the two
   * places errs as much as the mean of their tangents' steps, but to the other side.
   */
  Parameters predict(Vector3 point, FacePoint other) {
    if (!regular || !other.regular) {
      return at();
    }
    Parameters step = tangents.inParameters(point.minus(point()));
    double du = step.u();
    double dv = step.v();
    if (other != this) {
      Parameters back = other.tangents.inParameters(point.minus(other.point()));
      du = (other.u - u) / 2 + (du + back.u()) / 4;
      dv = (other.v - v) / 2 + (dv + back.v()) / 4;
    }
    return Math.abs(du) < LONGEST_PREDICTION * side.surface().domainU().length()
            && Math.abs(dv) < LONGEST_PREDICTION * side.surface().domainV().length()
        ? new Parameters(u + du, v + dv)
        : at();
  }

  List<Influence> influences() {
    return Influence.under(side.toPart(), Influence.of(side.surface(), u, v));
  }
}
