package dev.stepdown.exchange.format;

import dev.stepdown.geometry.Vectors;
import java.util.function.Supplier;

/**
 * One record of a file, in the form in which it is compared with its counterpart in another.
 *
 * @param key its number or handle, which a conversion keeps; empty if only its position tells
 * @param place names it in a message, such as "line 12, #40"
 * @param text all of it that a conversion keeps if it leaves its geometry alone
 * @param residue all of it that a conversion keeps in any case
 * @param payload what a conversion may change
 * @param form what a conversion may change only in certain ways
 */
public record Entry(
    String key, String place, String text, String residue, Entry.Payload payload, StoredForm form) {
  /** Makes an entry that has nothing but its text, its residue and its payload. */
  public Entry(String key, String place, String text, String residue, Entry.Payload payload) {
    this(key, place, text, residue, payload, StoredForm.NONE);
  }

  public Entry with(StoredForm newForm) {
    return new Entry(key, place, text, residue, payload, newForm);
  }

  /** The part of a record that a conversion may change. */
  public interface Payload {}

  /** Nothing may change. */
  public record Fixed() implements Payload {}

  /** A spline of the document. */
  public record OfSpline(SplineEntity entity) implements Payload {}

  /** Straight lines, three numbers to a point, which may stand for a spline of the original. */
  public record OfLines(double[] points) implements Payload {}

  /** The widest gap that the file tells importers to expect. */
  public record OfAccuracy(double millimetres) implements Payload {}

  /** A stated volume, area or centroid, with the share by which it is off the measured one. */
  public record OfMeasure(Supplier<double[]> drift) implements Payload {
    private static final double NOISE = 1e-4;

    /** Tells whether another is as true of its own file. */
    public boolean isAsTrueAs(OfMeasure other) {
      double[] own = drift.get();
      double[] others = other.drift.get();
      return own.length == others.length && Vectors.distance(own, others) <= NOISE;
    }
  }

  /** Makes an entry that a conversion keeps whole. */
  public static Entry fixed(String key, String place, String text) {
    return new Entry(key, place, text, text, new Fixed());
  }
}
