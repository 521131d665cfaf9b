package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import java.util.Optional;
import java.util.stream.Stream;

/** A curve of any kind. Those that ISO 10303-42 defines have the parameter that it gives them. */
public interface Curve extends Shape {
  Domain domain();

  /**
   * Returns a derivative of any order; order zero is the point. At a joint it is that from above.
   */
  Vector3 derivativeAt(double t, int order);

  /** Returns its domain as that of a surface swept from it, which is periodic if its ends meet. */
  default Domain sweptDomain() {
    return domain();
  }

  default Vector3 pointAt(double t) {
    return derivativeAt(t, 0);
  }

  /** Returns a point with its first derivative. Most curves do this far quicker than one by one. */
  default Tangents tangentAt(double t) {
    return Tangents.ofCurve(pointAt(t), derivativeAt(t, 1));
  }

  /**
   * Returns the parameter in the domain at which the curve comes nearest to a point. Where there is
   * no closed form it is found by a search, with no proof; see {@link Inversion}.
   */
  default double parameterOf(Vector3 point) {
    return Inversion.of(this).nearest(point).u();
  }

  @Override
  default Curve mapParts(PartMap map) {
    return this;
  }

  /** Tells whether it is all on one line by its kind. */
  default boolean isStraight() {
    return false;
  }

  /**
   * Returns a box that holds it, or nothing if it is endless or is not simply made of lines,
   * ellipses and splines.
   */
  default Optional<Box> hull() {
    return Optional.empty();
  }

  /**
   * Bounds its speed for parameters up to a reach from zero, where one unit of an angle has so many
   * radians.
   */
  default Rates speed(double reach, double radians) {
    throw unbounded();
  }

  /** Bounds how fast the normal of a surface that it sweeps turns along it. */
  default Rates turning(DirectionField sweep, double radians) {
    throw unbounded();
  }

  /** Bounds its distance from an axis, for parameters up to a reach from zero. */
  default double radiusRound(DirectionField.Revolved axis, double reach) {
    throw unbounded();
  }

  /**
   * Returns how something follows its splines that slides by so many times any change of its
   * length, if its parameter is that length.
   */
  default Stream<Sensitivity> sliding(double factor) {
    return sensitivities();
  }
}
