package dev.stepdown.geometry.parametric;

import java.util.Optional;

/**
 * Newton's method for the place on a surface that is locally nearest to a point (Piegl and Tiller,
 * The NURBS Book, 6.1). It stays inside its bounds, and never ends further from the point than it
 * began by more than rounding.
 */
final class Descent {
  private static final int MAX_STEPS = 60;
  private static final int MAX_HALVINGS = 12;

  /** For a point on the surface, first derivatives alone converge within about this many steps. */
  private static final int FIRST_ORDER_STEPS = 4;

  /** The share of the coordinates that evaluation loses. */
  private static final double ROUNDING = 2e-15;

  /** A step of less than this many roundings needs no look at where it lands. */
  private static final double LAST_STEP = 500;

  /** A tangent shorter than this share of the other is noise, as at a pole. */
  private static final double VANISHED = 1e-12;

  /** Tangents are parallel if the square of their sine is below this. */
  private static final double PARALLEL = 1e-14;

  /** No step goes further than this share of a bounded domain, so that it stays on its sheet. */
  private static final double LONGEST_STEP = 0.25;

  private final Surface surface;
  private final Vector3 target;

  private final Parameters low;
  private final Parameters high;

  /** Makes a descent that is bounded by the domain, but not by its seams. */
  Descent(Surface surface, Vector3 target) {
    this(
        surface,
        target,
        new Parameters(surface.domainU().floor(), surface.domainV().floor()),
        new Parameters(surface.domainU().ceiling(), surface.domainV().ceiling()));
  }

  Descent(Surface surface, Vector3 target, Parameters low, Parameters high) {
    this.surface = surface;
    this.target = target;
    this.low = low;
    this.high = high;
  }

  Parameters from(Parameters start) {
    Parameters at = moved(start, new Parameters(0, 0), 0);
    Tangents here = tangentsAt(at);
    Vector3 miss = target.minus(here.point());
    for (int count = 0; count < MAX_STEPS; count++) {
      double noise = ROUNDING * (target.length() + miss.length());
      Parameters step = step(at, here, count >= FIRST_ORDER_STEPS);
      if (Double.isNaN(step.u() + step.v())) {
        return at;
      }
      Parameters next = moved(at, step, 1);
      if (here.alongU().times(next.u() - at.u()).plus(next.v() - at.v(), here.alongV()).length()
          <= LAST_STEP * noise) {
        return next;
      }
      here = tangentsAt(next);
      Vector3 nextMiss = target.minus(here.point());
      for (int halvings = 1; !(nextMiss.length() <= miss.length() + noise); halvings++) {
        if (halvings > MAX_HALVINGS) {
          return at;
        }
        next = moved(at, step, Math.scalb(1.0, -halvings));
        here = tangentsAt(next);
        nextMiss = target.minus(here.point());
      }
      if (nextMiss.distanceTo(miss) <= noise) {
        return at;
      }
      at = next;
      miss = nextMiss;
    }
    return at;
  }

  private Tangents tangentsAt(Parameters at) {
    return surface.tangentsAt(at.u(), at.v());
  }

  private Parameters moved(Parameters at, Parameters step, double share) {
    double longestU = LONGEST_STEP * surface.domainU().length();
    double longestV = LONGEST_STEP * surface.domainV().length();
    return new Parameters(
        clamp(at.u() + share * clamp(step.u(), -longestU, longestU), low.u(), high.u()),
        clamp(at.v() + share * clamp(step.v(), -longestV, longestV), low.v(), high.v()));
  }

  private static double clamp(double t, double least, double most) {
    return Math.max(least, Math.min(most, t));
  }

  private Parameters step(Parameters at, Tangents here, boolean curved) {
    Vector3 miss = target.minus(here.point());
    Vector3 alongU = here.alongU();
    Vector3 alongV = here.alongV();
    double pullU = miss.dot(alongU);
    double pullV = miss.dot(alongV);
    double reachU = alongU.length() * surface.domainU().scale();
    double reachV = alongV.length() * surface.domainV().scale();
    boolean freeU =
        reachU > VANISHED * reachV && (pullU > 0 ? at.u() < high.u() : at.u() > low.u());
    boolean freeV =
        reachV > VANISHED * reachU && (pullV > 0 ? at.v() < high.v() : at.v() > low.v());
    double uu = alongU.dot(alongU);
    double uv = alongU.dot(alongV);
    double vv = alongV.dot(alongV);
    double bentUu =
        curved && freeU ? uu - miss.dot(surface.derivativeAt(at.u(), at.v(), 2, 0)) : uu;
    double bentVv =
        curved && freeV ? vv - miss.dot(surface.derivativeAt(at.u(), at.v(), 0, 2)) : vv;
    if (freeU && freeV) {
      double bentUv = curved ? uv - miss.dot(surface.derivativeAt(at.u(), at.v(), 1, 1)) : uv;
      Optional<Parameters> both =
          solve(bentUu, bentUv, bentVv, pullU, pullV).or(() -> solve(uu, uv, vv, pullU, pullV));
      if (both.isPresent()) {
        return both.get();
      }
    }
    if (freeU) {
      return new Parameters(pullU / (bentUu > 0 ? bentUu : uu), 0);
    }
    return new Parameters(0, freeV ? pullV / (bentVv > 0 ? bentVv : vv) : 0);
  }

  /**
   * Solves a symmetric system if it is positive definite, since only then does its step descend.
   */
  private static Optional<Parameters> solve(
      double uu, double uv, double vv, double pullU, double pullV) {
    double determinant = uu * vv - uv * uv;
    return uu > 0 && vv > 0 && determinant > PARALLEL * uu * vv
        ? Optional.of(
            new Parameters(
                (pullU * vv - pullV * uv) / determinant, (pullV * uu - pullU * uv) / determinant))
        : Optional.empty();
  }
}
