package dev.stepdown.drawing;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Polygon;
import dev.stepdown.geometry.parametric.PlainCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A region bounded by straight lines, outside which a viewer shows nothing. A curve is cut where it
 * crosses the boundary, to rounding, and keeps its kind and its parameters.
 */
public final class Clip {
  /** Sixty halvings leave no digit of a parameter open. */
  private static final int HALVINGS = 60;

  /** Distances and parameters within this share of the whole are the same. */
  private static final double SAME = 1e-10;

  private final Affine toPlane;
  private final List<double[]> sides = new ArrayList<>();
  private final List<Polygon> polygons;
  private final boolean evenOdd;
  private final double slack;

  /**
   * Makes a region in the xy plane of a frame.
   *
   * @param toPlane takes the world's points into that frame
   * @param rings closed polygons, three numbers to a corner
   * @param evenOdd whether a point is inside if it is in an odd number of rings, rather than if
   *     they wind round it
   */
  public Clip(Affine toPlane, List<double[]> rings, boolean evenOdd) {
    this.toPlane = toPlane;
    this.evenOdd = evenOdd;
    polygons =
        rings.stream()
            .map(
                ring ->
                    new Polygon(
                        IntStream.range(0, ring.length)
                            .filter(i -> i % 3 < 2)
                            .mapToDouble(i -> ring[i])
                            .toArray()))
            .toList();
    for (double[] ring : rings) {
      for (int at = 0; at < ring.length; at += 3) {
        int next = (at + 3) % ring.length;
        if (ring[at] != ring[next] || ring[at + 1] != ring[next + 1]) {
          sides.add(new double[] {ring[at], ring[at + 1], ring[next], ring[next + 1]});
        }
      }
    }
    slack = SAME * sides.stream().flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
  }

  /** Returns the corners of a rectangle under a map, as a ring. */
  public static double[] rectangle(Affine map, double x, double y, double otherX, double otherY) {
    return map.applyToAll(2, new double[] {x, y, otherX, y, otherX, otherY, x, otherY});
  }

  /**
   * Returns the parts of a curve that are inside all of some regions. One that is not cut comes
   * back as it is.
   */
  public static List<Figure> inside(List<Clip> clips, Figure figure) {
    List<Figure> parts = List.of(figure);
    for (Clip clip : clips) {
      parts = parts.stream().flatMap(part -> clip.inside(part).stream()).toList();
    }
    return parts;
  }

  private List<Figure> inside(Figure figure) {
    PlainCurve curve = figure.curve();
    SplineCurve seen = (SplineCurve) toPlane.after(figure.placement()).apply(curve.toSpline());
    double[] cuts = cuts(seen);
    List<Figure> parts = new ArrayList<>();
    for (int from = 0, to = 0; from < cuts.length - 1; from = ++to) {
      while (to < cuts.length - 1 && holds(seen.pointAt((cuts[to] + cuts[to + 1]) / 2))) {
        to++;
      }
      if (to - from == cuts.length - 1) {
        parts.add(figure);
      } else if (to > from) {
        parts.add(
            new Figure(
                figure.id(),
                figure.name(),
                figure.layer(),
                curve.within(cuts[from], cuts[to]),
                figure.placement(),
                figure.colour()));
      }
    }
    return parts;
  }

  /**
   * Returns the ends of a curve, and between them where it meets the line of any side that is near.
   */
  private double[] cuts(SplineCurve curve) {
    SortedSet<Double> found = new TreeSet<>();
    for (SplineCurve piece : curve.bezierPieces()) {
      Box box = piece.box().grown(slack);
      for (double[] side : sides) {
        if (IntStream.range(0, 2)
            .allMatch(
                axis ->
                    Math.min(side[axis], side[2 + axis]) <= box.max(axis)
                        && Math.max(side[axis], side[2 + axis]) >= box.min(axis))) {
          found.add(piece.knots().start());
          found.add(piece.knots().end());
          double[] heights =
              IntStream.range(0, piece.poleCount())
                  .mapToDouble(i -> piece.weight(i) * height(side, piece.pole(i)))
                  .toArray();
          addRoots(heights, piece.knots().start(), piece.knots().end(), HALVINGS, found);
        }
      }
    }
    double least = SAME * (curve.knots().end() - curve.knots().start());
    List<Double> cuts = new ArrayList<>(List.of(curve.knots().start()));
    for (double t : found) {
      if (t > cuts.get(cuts.size() - 1) + least && t < curve.knots().end() - least) {
        cuts.add(t);
      }
    }
    cuts.add(curve.knots().end());
    return cuts.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /**
   * A polynomial has no more changes of sign than its Bernstein coefficients have, so few halves
   * are followed.
   */
  private static void addRoots(
      double[] coefficients, double from, double to, int halvings, Set<Double> roots) {
    if (Arrays.stream(coefficients).allMatch(c -> c > 0)
        || Arrays.stream(coefficients).noneMatch(c -> c > 0)) {
      return;
    }
    double middle = (from + to) / 2;
    if (halvings == 0) {
      roots.add(middle);
      return;
    }
    double[] left = new double[coefficients.length];
    double[] right = coefficients.clone();
    for (int level = 0; level < left.length; level++) {
      left[level] = right[0];
      for (int i = 0; i + 1 < left.length - level; i++) {
        right[i] = (right[i] + right[i + 1]) / 2;
      }
    }
    addRoots(left, from, middle, halvings - 1, roots);
    addRoots(right, middle, to, halvings - 1, roots);
  }

  /** Returns how far a point is to the left of a side's line. */
  private static double height(double[] side, double[] point) {
    double x = side[2] - side[0];
    double y = side[3] - side[1];
    return (x * (point[1] - side[1]) - y * (point[0] - side[0])) / StrictMath.hypot(x, y);
  }

  /** A point on the boundary is inside. */
  private boolean holds(double[] point) {
    for (double[] side : sides) {
      if (Math.abs(height(side, point)) <= slack
          && (point[0] - side[0]) * (point[0] - side[2])
                  + (point[1] - side[1]) * (point[1] - side[3])
              <= slack * slack) {
        return true;
      }
    }
    int winding = polygons.stream().mapToInt(ring -> ring.winding(point)).sum();
    return evenOdd ? winding % 2 != 0 : winding != 0;
  }
}
