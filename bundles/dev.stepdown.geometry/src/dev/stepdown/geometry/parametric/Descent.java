package dev.stepdown.geometry.parametric;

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
  private final double slack;
  private final Domain domainU;
  private final Domain domainV;
  private double lowU;
  private double highU;
  private double lowV;
  private double highV;
  private double stepU;
  private double stepV;

  /**
   * Makes a descent that is bounded by the domain, but not by its seams. A step that is shorter
   * than the slack is the last.
   */
  Descent(Surface surface, Vector3 target, double slack) {
    this.surface = surface;
    this.target = target;
    this.slack = slack;
    domainU = surface.domainU();
    domainV = surface.domainV();
    lowU = domainU.floor();
    highU = domainU.ceiling();
    lowV = domainV.floor();
    highV = domainV.ceiling();
  }

  Descent within(double fromU, double toU, double fromV, double toV) {
    lowU = fromU;
    highU = toU;
    lowV = fromV;
    highV = toV;
    return this;
  }

  Foot from(double startU, double startV) {
    double u = clamp(startU, lowU, highU);
    double v = clamp(startV, lowV, highV);
    Tangents here = surface.tangentsAt(u, v);
    double miss = target.distanceTo(here.point());
    double reach = target.length();
    for (int count = 0; count < MAX_STEPS && aim(u, v, here, count >= FIRST_ORDER_STEPS); count++) {
      double noise = ROUNDING * (reach + miss);
      double nextU = clamp(u + stepU, lowU, highU);
      double nextV = clamp(v + stepV, lowV, highV);
      Vector3 way = here.alongU().times(nextU - u).plus(nextV - v, here.alongV());
      double length = way.length();
      if (length <= slack + LAST_STEP * noise) {
        Tangents last = new Tangents(here.point().plus(way), here.alongU(), here.alongV());
        return slack > 0 ? new Foot(u, v, last) : new Foot(nextU, nextV, last);
      }
      Tangents next = surface.tangentsAt(nextU, nextV);
      for (int halvings = 1; !(target.distanceTo(next.point()) <= miss + noise); halvings++) {
        if (halvings > MAX_HALVINGS) {
          return new Foot(u, v, here);
        }
        stepU /= 2;
        stepV /= 2;
        nextU = clamp(u + stepU, lowU, highU);
        nextV = clamp(v + stepV, lowV, highV);
        next = surface.tangentsAt(nextU, nextV);
      }
      if (next.point().distanceTo(here.point()) <= noise) {
        break;
      }
      u = nextU;
      v = nextV;
      here = next;
      miss = target.distanceTo(next.point());
    }
    return new Foot(u, v, here);
  }

  private static double clamp(double t, double least, double most) {
    return t < least ? least : t > most ? most : t;
  }

  /** Works out the next step, and tells whether it is a number. */
  private boolean aim(double u, double v, Tangents here, boolean curved) {
    Vector3 alongU = here.alongU();
    Vector3 alongV = here.alongV();
    double pullU = here.point().wayTo(target, alongU);
    double pullV = here.point().wayTo(target, alongV);
    double uu = alongU.dot(alongU);
    double uv = alongU.dot(alongV);
    double vv = alongV.dot(alongV);
    double reachU = Math.sqrt(uu) * domainU.scale();
    double reachV = Math.sqrt(vv) * domainV.scale();
    boolean freeU = reachU > VANISHED * reachV && (pullU > 0 ? u < highU : u > lowU);
    boolean freeV = reachV > VANISHED * reachU && (pullV > 0 ? v < highV : v > lowV);
    double bentUu = uu;
    double bentUv = uv;
    double bentVv = vv;
    if (curved) {
      Bends bends = surface.bendsAt(u, v);
      bentUu -= here.point().wayTo(target, bends.alongUu());
      bentUv -= here.point().wayTo(target, bends.alongUv());
      bentVv -= here.point().wayTo(target, bends.alongVv());
    }
    if (!(freeU
        && freeV
        && (solve(bentUu, bentUv, bentVv, pullU, pullV) || solve(uu, uv, vv, pullU, pullV)))) {
      stepU = freeU ? pullU / (bentUu > 0 ? bentUu : uu) : 0;
      stepV = freeV && !freeU ? pullV / (bentVv > 0 ? bentVv : vv) : 0;
    }
    stepU = clamp(stepU, -LONGEST_STEP * domainU.length(), LONGEST_STEP * domainU.length());
    stepV = clamp(stepV, -LONGEST_STEP * domainV.length(), LONGEST_STEP * domainV.length());
    return Double.isFinite(stepU + stepV);
  }

  /**
   * Solves a symmetric system if it is positive definite, since only then does its step descend.
   */
  private boolean solve(double uu, double uv, double vv, double pullU, double pullV) {
    double determinant = uu * vv - uv * uv;
    stepU = (pullU * vv - pullV * uv) / determinant;
    stepV = (pullV * uu - pullU * uv) / determinant;
    return uu > 0 && vv > 0 && determinant > PARALLEL * uu * vv;
  }
}
