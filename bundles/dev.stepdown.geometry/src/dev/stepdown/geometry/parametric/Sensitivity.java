package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.ErrorMetric;
import java.util.Optional;

/**
 * How a shape follows one of its splines.
 *
 * @param flat true if the spline has two coordinates
 * @param map takes the coordinates of the spline to those of the shape
 * @param scale shape length for one unit of the spline
 * @param lever the offset between spline and shape, in the shape's units
 * @param slide how far the shape moves for each unit by which the spline's arc length changes
 * @param normal what an offset of the shape would follow; empty if the spline does not tell
 * @param bounded false if the shape's movement cannot be bounded by the spline's
 */
public record Sensitivity(
    String id,
    boolean flat,
    Affine map,
    double scale,
    Optional<ErrorMetric.Lever> lever,
    double slide,
    Optional<DirectionField> normal,
    boolean bounded) {
  /** Returns how a spline follows itself. */
  public static Sensitivity of(String id, Spline spline) {
    return new Sensitivity(
        id,
        spline.dimension() == 2,
        Affine.IDENTITY,
        1,
        Optional.empty(),
        0,
        Optional.of(new DirectionField.Own()),
        true);
  }

  /** Tells whether the shape is not in the spline's own coordinates. */
  public boolean isDisplaced() {
    return map != Affine.IDENTITY;
  }

  Sensitivity under(Affine outer) {
    double factor = outer.stretch();
    return new Sensitivity(
        id,
        flat,
        outer.after(map),
        scale * factor,
        lever.map(own -> new ErrorMetric.Lever(own.length() * factor, own.field())),
        slide * factor,
        normal,
        bounded);
  }

  /** A sweep is taken into the coordinates of the spline, where that tells its normal. */
  Sensitivity swept(DirectionField field) {
    return with(
        normal
            .filter(any -> lever.isEmpty())
            .map(any -> isDisplaced() ? field.under(map.inverse()) : field),
        bounded);
  }

  Sensitivity with(Optional<DirectionField> newNormal, boolean stillBounded) {
    return new Sensitivity(id, flat, map, scale, lever, slide, newNormal, stillBounded);
  }

  /** An offset keeps the normal, so offsets of offsets add up. */
  Sensitivity offsetBy(double distance) {
    double length = Math.abs(distance) + lever.map(ErrorMetric.Lever::length).orElse(0.0);
    Optional<ErrorMetric.Lever> longer =
        normal.filter(field -> length > 0).map(field -> new ErrorMetric.Lever(length, field));
    return new Sensitivity(
        id, flat, map, scale, longer, slide, normal, bounded && normal.isPresent());
  }

  Sensitivity sliding(double factor) {
    return new Sensitivity(
        id, flat, map, scale, lever, slide + scale * factor, normal, bounded && lever.isEmpty());
  }

  /** Returns the metric for a shape whose units are {@code millimetres} long. */
  public ErrorMetric metric(double millimetres) {
    double each = scale * millimetres;
    return new ErrorMetric(
        new double[] {each, each, each},
        lever.stream()
            .map(own -> new ErrorMetric.Lever(own.length() * millimetres, own.field()))
            .toList(),
        slide * millimetres);
  }
}
