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
   * A piece of a parameter curve, which leaves its chord by less than its sag along each axis,
   * since u and v may have very different scales. A line along a pole has no curve.
   */
  record Chord(Curve curve, double from, double to, Vector3 start, Vector3 end, Vector3 sag) {
    static Chord of(Curve curve, double from, double to) {
      Vector3 start = curve.pointAt(from);
      Vector3 end = curve.pointAt(to);
      double u = Math.abs(end.x() - start.x()) / 100;
      double v = Math.abs(end.y() - start.y()) / 100;
      for (double share = 0.25; share < 1; share += 0.25) {
        Vector3 off =
            curve.pointAt(from + share * (to - from)).minus(start.plus(share, end.minus(start)));
        u = Math.max(u, Math.abs(off.x()));
        v = Math.max(v, Math.abs(off.y()));
      }
      return new Chord(curve, from, to, start, end, new Vector3(2 * u, 2 * v, 0));
    }

    static Chord straight(Vector3 start, Vector3 end) {
      return new Chord(null, 0, 0, start, end, Vector3.ZERO);
    }

    private boolean isCrossed(double u, double v, int depth) {
      if (curve != null
          && depth < MAX_HALVINGS
          && isWithin(u, start.x(), end.x(), sag.x())
          && isWithin(v, start.y(), end.y(), sag.y())) {
        double half = (from + to) / 2;
        Vector3 middle = curve.pointAt(half);
        return new Chord(curve, from, half, start, middle, sag.times(1.0 / 3))
                .isCrossed(u, v, depth + 1)
            != new Chord(curve, half, to, middle, end, sag.times(1.0 / 3))
                .isCrossed(u, v, depth + 1);
      }
      return start.y() > v != end.y() > v
          && u < start.x() + (v - start.y()) * (end.x() - start.x()) / (end.y() - start.y());
    }

    private static boolean isWithin(double t, double one, double other, double sag) {
      return (t >= one - sag || t >= other - sag) && (t <= one + sag || t <= other + sag);
    }
  }

  /** The chords close into loops. */
  Trimming(List<Chord> chords) {
    box =
        chords.stream()
            .map(
                chord ->
                    Vector3.boxOf(
                        Stream.of(chord.start, chord.end)
                            .flatMap(
                                tip ->
                                    Stream.of(
                                        tip.plus(0.5, chord.sag), tip.plus(-0.5, chord.sag)))))
            .reduce(Box::and)
            .orElseThrow();
    IntStream.rangeClosed(0, chords.size() / 8).forEach(any -> bands.add(new ArrayList<>()));
    for (Chord chord : chords) {
      int last = bandOf(Math.max(chord.start.y(), chord.end.y()) + chord.sag.y());
      for (int band = bandOf(Math.min(chord.start.y(), chord.end.y()) - chord.sag.y());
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
