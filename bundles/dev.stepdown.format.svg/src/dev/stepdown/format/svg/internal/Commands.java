package dev.stepdown.format.svg.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.arcs.ArcChain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the commands that replace one segment of a path. */
final class Commands {
  /** Enough of a segment's size for what {@link SplineEntity.Trait#ROUNDED} allows. */
  private static final int DIGITS = 10;

  /** A circle follows its rounded ends less closely than a Bézier follows its poles. */
  private static final int MORE_FOR_ARCS = 1;

  private Commands() {}

  /** The end point is written exactly, since relative commands go on from it. */
  static String of(Segment segment, Replacement replacement) {
    // Each power of ten by which a segment is further from the origin than it is long takes a digit
    // more.
    Box box = Box.around(2, segment.coordinates());
    int digits =
        DIGITS
            + (int)
                Math.min(7, Math.max(0, Math.ceil(StrictMath.log10(box.reach() / box.diagonal()))));
    List<String> words =
        replacement instanceof Replacement.Arcs found
            ? arcs(found.chain(), Math.min(17, digits + MORE_FOR_ARCS))
            : beziers(replacement.pieces(), digits);
    for (int back = 1; back <= 2; back++) {
      int index = words.size() - back;
      words.set(
          index,
          words.get(index).charAt(0)
              + Decimals.write(segment.poles().get(segment.poles().size() - back)));
    }
    return String.join("", words);
  }

  private static List<String> beziers(List<Spline> pieces, int digits) {
    List<String> words = new ArrayList<>();
    for (Spline piece : pieces) {
      for (SplineCurve bezier : ((SplineCurve) piece).bezierPieces()) {
        for (int i = 2; i < 2 * bezier.poleCount(); i++) {
          words.add(
              (i == 2 ? String.valueOf(" LQC".charAt(bezier.degree())) : " ")
                  + Decimals.write(bezier.pole(i / 2)[i % 2], digits));
        }
      }
    }
    return words;
  }

  private static List<String> arcs(ArcChain given, int digits) {
    double widest = StrictMath.tan(Segment.WIDEST_RADIANS / 4);
    ArcChain chain = given.halvedAbove(widest).halvedAbove(widest);
    List<String> words = new ArrayList<>();
    for (int i = 0; i < chain.size(); i++) {
      Optional<String> radius = chain.arc(i).map(arc -> Decimals.write(arc.majorRadius(), digits));
      if (radius.isPresent()) {
        words.add(
            "A" + radius.get() + " " + radius.get() + (chain.bulge(i) > 0 ? " 0 0 1" : " 0 0 0"));
      }
      words.add((radius.isPresent() ? " " : "L") + Decimals.write(chain.point(i + 1)[0], digits));
      words.add(" " + Decimals.write(chain.point(i + 1)[1], digits));
    }
    return words;
  }
}
