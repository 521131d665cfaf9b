package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.proof.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the cusps inside the spans of a curve, where it stops and goes back the way it came. */
final class Reversals {
  /**
   * A part that still turns back when it is this short a share of its span does so on the spot, as
   * far as ten digits can tell.
   */
  private static final int HALVINGS = 16;

  private static final int BISECTIONS = 40;

  private Reversals() {}

  static DoubleStream in(SplineCurve curve) {
    DoubleStream.Builder found = DoubleStream.builder();
    for (SplineCurve span : curve.degree() < 2 ? List.<SplineCurve>of() : curve.bezierPieces()) {
      // Near its own first pole, a span keeps the digits of its smallest parts.
      double[] origin = span.pole(0);
      double[] poles = span.coordinates();
      Arrays.setAll(poles, i -> poles[i] - origin[i % origin.length]);
      SplineCurve local = span.withCoordinates(poles);
      if (local.box().diagonal() > Rounding.OF_FILES * curve.box().diagonal()) {
        search(local, span.knots().start(), span.knots().end(), HALVINGS, found);
      }
    }
    double least = Math.scalb(curve.knots().end() - curve.knots().start(), -2 * HALVINGS);
    double[] all = found.build().sorted().toArray();
    return IntStream.range(0, all.length)
        .filter(i -> i == 0 || all[i] - all[i - 1] > least)
        .mapToDouble(i -> all[i]);
  }

  /** Each part is looked at with a margin, so that a cusp between two halves is inside both. */
  private static void search(
      SplineCurve span, double from, double to, int halvings, DoubleStream.Builder found) {
    double margin = (to - from) / 4;
    double start = Math.max(span.knots().start(), from - margin);
    double end = Math.min(span.knots().end(), to + margin);
    if (!(start < end) || advances(span.segment(start, end), span.box().diagonal())) {
      return;
    }
    if (halvings > 0) {
      search(span, from, (from + to) / 2, halvings - 1, found);
      search(span, (from + to) / 2, to, halvings - 1, found);
    } else if (start > span.knots().start() && end < span.knots().end()) {
      double[] arriving = span.derivativeAt(start, 1);
      if (Vectors.dot(arriving, span.derivativeAt(end, 1)) < 0) {
        found.add(turningPoint(span, arriving, start, end));
      }
    }
  }

  /** A Bézier curve whose poles all advance along its chord does so itself. */
  private static boolean advances(SplineCurve part, double size) {
    double[] chord = Vectors.plus(part.pole(part.degree()), -1, part.pole(0));
    double noise = Rounding.relative(part.degree()) * size;
    return part.box().diagonal() <= noise
        || Vectors.norm(chord) > noise
            && IntStream.range(0, part.degree())
                .allMatch(
                    i ->
                        Vectors.dot(Vectors.plus(part.pole(i + 1), -1, part.pole(i)), chord)
                            >= -noise * Vectors.norm(chord));
  }

  private static double turningPoint(SplineCurve span, double[] arriving, double from, double to) {
    double before = from;
    double after = to;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (before + after) / 2;
      boolean onwards = Vectors.dot(arriving, span.derivativeAt(middle, 1)) > 0;
      before = onwards ? middle : before;
      after = onwards ? after : middle;
    }
    return after;
  }
}
