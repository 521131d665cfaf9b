package dev.stepdown.brep.analysis;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Vector3;

/**
 * An area, and a volume that has a sign.
 *
 * @param areaMoment the area times its centroid
 * @param volumeMoment the same for the volume
 */
public record Measure(double area, double volume, Vector3 areaMoment, Vector3 volumeMoment) {
  public static final Measure ZERO = new Measure(0, 0, Vector3.ZERO, Vector3.ZERO);

  public Measure plus(double factor, Measure other) {
    return new Measure(
        area + factor * other.area,
        volume + factor * other.volume,
        areaMoment.plus(factor, other.areaMoment),
        volumeMoment.plus(factor, other.volumeMoment));
  }

  /** Returns it with its volume times a factor. */
  public Measure withVolumeTimes(double factor) {
    return new Measure(area, factor * volume + 0.0, areaMoment, volumeMoment.times(factor));
  }

  /** Returns the measure of a copy under a map that keeps angles. */
  public Measure under(Affine map) {
    double scale = map.stretch();
    Vector3 shift = Vector3.of(map.apply(0, 0, 0));
    return new Measure(
        area * scale * scale,
        volume * scale * scale * scale,
        Vector3.of(map.applyToVector(areaMoment.toArray())).plus(area, shift).times(scale * scale),
        Vector3.of(map.applyToVector(volumeMoment.toArray()))
            .plus(volume, shift)
            .times(scale * scale * scale));
  }

  /** Returns the centroid of the volume, or of the area if there is no volume. */
  public Vector3 centroid() {
    return volume != 0
        ? volumeMoment.times(1 / volume)
        : areaMoment.times(area != 0 ? 1 / area : 0);
  }
}
