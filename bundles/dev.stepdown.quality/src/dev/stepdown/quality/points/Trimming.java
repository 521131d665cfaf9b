package dev.stepdown.quality.points;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells which parameters of a surface lie within the loops of a face, by counting how often a ray
 * crosses them. A curve counts as its chords, except close to the point, where it is halved until
 * the point is clear of it.
 */
final class Trimming {
  /** By then a chord is a millionth of its arc. */
  private static final int MAX_HALVINGS = 20;

  private final List<List<Chord>> bands = new ArrayList<>();
  private final Box box;

  /**
   * A piece of a parameter curve, which leaves its chord by less than its sag. A line along a pole
   * has no curve.
   */
  record Chord(Curve curve, double from, double to, Vector3 start, Vector3 end, double sag) {
    static Chord of(Curve curve, double from, double to) {
      Vector3 start = curve.pointAt(from);
      Vector3 end = curve.pointAt(to);
      Vector3 middle = curve.pointAt((from + to) / 2);
      return new Chord(
          curve,
          from,
          to,
          start,
          end,
          2 * middle.distanceTo(start.plus(end).times(0.5)) + start.distanceTo(end) / 50);
    }

    static Chord straight(Vector3 start, Vector3 end) {
      return new Chord(null, 0, 0, start, end, 0);
    }

    private boolean isCrossed(double u, double v, int depth) {
      if (curve != null
          && depth < MAX_HALVINGS
          && isWithin(u, start.x(), end.x())
          && isWithin(v, start.y(), end.y())) {
        double half = (from + to) / 2;
        Vector3 middle = curve.pointAt(half);
        return new Chord(curve, from, half, start, middle, sag / 3).isCrossed(u, v, depth + 1)
            != new Chord(curve, half, to, middle, end, sag / 3).isCrossed(u, v, depth + 1);
      }
      return start.y() > v != end.y() > v
          && u < start.x() + (v - start.y()) * (end.x() - start.x()) / (end.y() - start.y());
    }

    private boolean isWithin(double t, double one, double other) {
      return (t >= one - sag || t >= other - sag) && (t <= one + sag || t <= other + sag);
    }
  }

  /** The chords close into loops. */
  Trimming(List<Chord> chords) {
    box =
        chords.stream()
            .map(chord -> Vector3.boxOf(Stream.of(chord.start, chord.end)).grown(chord.sag / 2))
            .reduce(Box::and)
            .orElseThrow();
    IntStream.rangeClosed(0, chords.size() / 8).forEach(any -> bands.add(new ArrayList<>()));
    for (Chord chord : chords) {
      int last = bandOf(Math.max(chord.start.y(), chord.end.y()) + chord.sag);
      for (int band = bandOf(Math.min(chord.start.y(), chord.end.y()) - chord.sag);
          band <= last;
          band++) {
        bands.get(band).add(chord);
      }
    }
  }

  private int bandOf(double v) {
    return Math.max(
        0,
        Math.min(
            bands.size() - 1, (int) (bands.size() * (v - box.min(1)) / (box.max(1) - box.min(1)))));
  }

  Box box() {
    return box;
  }

  boolean holds(double u, double v) {
    boolean inside = false;
    for (Chord chord : bands.get(bandOf(v))) {
      inside ^= chord.isCrossed(u, v, 0);
    }
    return inside;
  }
}
