package dev.stepdown.brep.layout;

import dev.stepdown.brep.Coedge;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.Rounding;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The places at which a closed surface shrinks to a point, such as the poles of a ball and the apex
 * of a cone. They are found from points of the surface alone, so every kind of surface is served.
 *
 * <p>A ring is the closed line that runs along a periodic axis at one level of the other parameter.
 */
public final class Poles {
  /**
   * A ring that is smaller than this share of those beside it is a pole. Files of six digits miss
   * an apex by half as much.
   */
  private static final double COLLAPSED = 0.02;

  /**
   * Two edges that leave a pole closer together than this share of a turn are the sides of a seam.
   */
  private static final double SEAM = 2e-4;

  /** Edges are compared at this share of their way from a pole, where their direction is clear. */
  private static final double PROBE = 0.25;

  private static final int BISECTIONS = 40;

  private Poles() {}

  /**
   * Returns by how many periods a coedge has to move along an axis to follow another across a pole,
   * or nothing if they do not meet at one. A loop runs along a pole with the face on its left, by
   * more than nothing and by at most one turn.
   *
   * @param sense 1 if the face looks the way of its surface, and otherwise -1
   */
  static OptionalInt periodsAcross(
      Surface surface, int sense, int axis, Coedge before, Coedge after) {
    double[] end = Pcurves.end(before);
    double level = end[1 - axis];
    if (!liesBetween(surface, axis, before, after)) {
      return OptionalInt.empty();
    }
    double away = PROBE * Math.min(riseOf(before, axis, level), riseOf(after, axis, level));
    double[] in = probe(before.reversed(), axis, level, away);
    double[] out = probe(after, axis, level, away);
    double direction = sense * (level > in[1 - axis] ? 1 : -1) * (axis == 0 ? -1 : 1);
    double turns = direction * (out[axis] - in[axis]) / Pcurves.domainOf(surface, axis).length();
    return OptionalInt.of((int) (-direction * Math.floor(turns - SEAM)));
  }

  /** Tells whether one coedge ends and the next starts at a pole of a closed surface. */
  public static boolean liesBetween(Surface surface, Coedge before, Coedge after) {
    return IntStream.range(0, 2)
        .anyMatch(
            axis ->
                Pcurves.domainOf(surface, axis).isPeriodic()
                    && liesBetween(surface, axis, before, after));
  }

  private static boolean liesBetween(Surface surface, int axis, Coedge before, Coedge after) {
    double least = sizeOf(surface, axis, Pcurves.end(before)[1 - axis]) / COLLAPSED;
    return sizeOf(surface, axis, placeOn(before, 0.5)[1 - axis]) > least
        && sizeOf(surface, axis, placeOn(after, 0.5)[1 - axis]) > least;
  }

  private static double riseOf(Coedge coedge, int axis, double level) {
    return Math.abs(placeOn(coedge, 0.5)[1 - axis] - level);
  }

  private static double[] placeOn(Coedge coedge, double share) {
    KnotVector knots = Pcurves.of(coedge).knots();
    return Pcurves.of(coedge)
        .pointAt(
            knots.start()
                + (coedge.forwards() ? share : 1 - share) * (knots.end() - knots.start()));
  }

  private static double[] probe(Coedge leaving, int axis, double level, double away) {
    return placeOn(
        leaving,
        bisect(0, 0.5, share -> Math.abs(placeOn(leaving, share)[1 - axis] - level) < away));
  }

  private static double bisect(double holds, double fails, DoublePredicate test) {
    double last = holds;
    double first = fails;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (last + first) / 2;
      if (test.test(middle)) {
        last = middle;
      } else {
        first = middle;
      }
    }
    return (last + first) / 2;
  }

  /** Returns the poles in which a surface ends. */
  public static List<Vector3> atBorders(Surface surface) {
    List<Vector3> poles = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      Domain ring = Pcurves.domainOf(surface, axis);
      Domain across = Pcurves.domainOf(surface, 1 - axis);
      if (ring.isPeriodic() && across.isBounded() && !across.isPeriodic()) {
        double least = COLLAPSED * sizeOf(surface, axis, (across.start() + across.end()) / 2);
        for (double level : new double[] {across.start(), across.end()}) {
          if (sizeOf(surface, axis, level) <= least) {
            poles.add(Pcurves.pointAt(surface, axis, ring.start(), level));
          }
        }
      }
    }
    return poles;
  }

  /** Returns the level of the first pole from another level in a direction, if there is one. */
  static OptionalDouble beyond(Surface surface, int axis, double from, int direction) {
    Domain across = Pcurves.domainOf(surface, 1 - axis);
    Vector3 chord = chordOf(surface, axis, from);
    double to =
        across.isPeriodic()
            ? from + direction * across.length()
            : direction > 0 ? across.end() : across.start();
    if (Double.isInfinite(to)) {
      // An endless parameter is straight, so its rings grow evenly.
      double shrinkage = 1 - chordOf(surface, axis, from + direction).dot(chord) / chord.dot(chord);
      return shrinkage > Rounding.OF_FILES
          ? OptionalDouble.of(from + direction / shrinkage)
          : OptionalDouble.empty();
    }
    double[] cuts = across.cuts(Math.min(from, to), Math.max(from, to));
    double largest = chord.length();
    double last = from;
    for (int i = 1; i < cuts.length; i++) {
      double level = cuts[direction > 0 ? i : cuts.length - 1 - i];
      Vector3 before = chord;
      chord = chordOf(surface, axis, level);
      largest = Math.max(largest, chord.length());
      // A profile that crosses its axis turns the ring over.
      if (i < cuts.length - 1 && chord.dot(before) <= 0) {
        double root = bisect(last, level, each -> chordOf(surface, axis, each).dot(before) > 0);
        if (sizeOf(surface, axis, root) <= COLLAPSED * largest) {
          return OptionalDouble.of(root);
        }
      }
      last = level;
    }
    return !across.isPeriodic() && sizeOf(surface, axis, to) <= COLLAPSED * largest
        ? OptionalDouble.of(to)
        : OptionalDouble.empty();
  }

  private static Vector3 chordOf(Surface surface, int axis, double level) {
    return chordOf(surface, axis, level, 1.0 / 3);
  }

  private static Vector3 chordOf(Surface surface, int axis, double level, double share) {
    Domain ring = Pcurves.domainOf(surface, axis);
    return Pcurves.pointAt(surface, axis, ring.start() + share * ring.length(), level)
        .minus(Pcurves.pointAt(surface, axis, ring.start(), level));
  }

  private static double sizeOf(Surface surface, int axis, double level) {
    return Math.max(
        chordOf(surface, axis, level).length(), chordOf(surface, axis, level, 2.0 / 3).length());
  }
}
