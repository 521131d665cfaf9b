package dev.stepdown.conform.stations;

import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;

/** A place on one of a side's parameter curves, with its image in the millimetres of the part. */
record TrimPoint(Side side, int index, Side.Guide guide, double t, Tangents image) {
  Vector3 point() {
    return image.point();
  }

  /** Guesses the parameter of a point beside it, or midway to another, which may be null. */
  double predict(Vector3 point, TrimPoint other) {
    return other == null || other.guide != guide
        ? predict(t, image, t, image, point)
        : predict(t, image, other.t, other.image, point);
  }

  /** Does for any curve what {@link FacePoint#predict} does for a surface. */
  static double predict(double t, Tangents one, double otherT, Tangents other, Vector3 point) {
    double step = stepOf(one, point);
    double guess = one == other ? t + step : (t + otherT) / 2 + (step + stepOf(other, point)) / 4;
    return Double.isFinite(guess) && (one == other || (guess - t) * (guess - otherT) <= 0)
        ? guess
        : t;
  }

  private static double stepOf(Tangents from, Vector3 point) {
    return from.point().wayTo(point, from.alongU()) / from.alongU().dot(from.alongU());
  }

  /** Returns the same place on the surface. */
  FacePoint onFace() {
    Vector3 at = guide.trim().curve().pointAt(t).under(guide.trim().parametrisation().toSurface());
    return side.at(at.x(), at.y());
  }

  /** Returns how its image follows the splines of its curve. */
  List<Influence> influences(FacePoint onFace) {
    List<Influence> flat = Influence.of(guide.trim().curve(), t);
    return flat.isEmpty()
        ? flat
        : Influence.under(
            Influence.lift(onFace.tangents()),
            Influence.under(guide.trim().parametrisation().toSurface(), flat));
  }
}
