package dev.stepdown.brep.analysis;

/** An area, and a volume that has a sign. */
public record Measure(double area, double volume) {
  public static final Measure ZERO = new Measure(0, 0);

  public Measure plus(double factor, Measure other) {
    return new Measure(area + factor * other.area, volume + factor * other.volume);
  }

  /** Returns the measure of a copy at a scale. */
  public Measure scaled(double scale) {
    return new Measure(area * scale * scale, volume * scale * scale * scale);
  }
}
