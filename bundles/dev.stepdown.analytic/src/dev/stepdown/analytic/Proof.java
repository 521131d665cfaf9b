package dev.stepdown.analytic;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.explicit.SplineSheet;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Bernstein;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Piece;
import dev.stepdown.geometry.algebra.PieceCutter;
import dev.stepdown.geometry.algebra.VectorPolynomial;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Proves how far a face is from an analytic surface, and an edge from a line or an ellipse. Each
 * method returns infinity if it cannot show the tolerance.
 */
final class Proof {
  private static final int MAX_DEPTH = 24;

  /** So many cells may be halved for each that a spline has, and for any spline. */
  private static final int HALVINGS_EACH = 8;

  private static final int HALVINGS = 2000;

  /** Products of coordinates lose this share of their size to rounding, with room to spare. */
  private static final double ROUNDING = 1e-11;

  private final PieceCutter cutter;
  private final boolean isCurve;
  private final ToDoubleFunction<Implicit> distance;
  private final Predicate<Cell> outside;
  private final double tolerance;
  private int halvings;
  private int sharpenings = 600;
  private double witness;

  private Proof(
      HomogeneousSpline net,
      ToDoubleFunction<Implicit> distance,
      Predicate<Cell> outside,
      double tolerance) {
    cutter = new PieceCutter(net);
    isCurve = net.isCurve();
    this.distance = distance;
    this.outside = outside;
    this.tolerance = tolerance;
  }

  /** An offset surface is followed by a spline first, which the account notes as measured. */
  static double ofFace(Face face, Elementary surface, double tolerance, Fidelity fidelity) {
    double most = 0;
    for (Face piece :
        FaceSplits.isFlat(face)
            ? List.of(face)
            : new FaceSplits(fidelity)
                .withSeams(Body.ofTrimmed(face, Affine.IDENTITY))
                .faces()
                .toList()) {
      List<SplineCurve> outline = piece.coedges().map(Pcurves::of).toList();
      Box box = outline.stream().map(Spline::box).reduce(Box::and).orElseThrow();
      SplineSheet sheet = SplineSheet.under(piece, box, fidelity);
      // A sheet that is made by turning has parameters of its own, and is no wider than the face.
      boolean turned =
          piece.surface() instanceof Revolution || piece.surface() instanceof Rotational;
      Cell window =
          piece.surface() instanceof Rotational
              ? Cell.EVERYWHERE
              : new Cell(
                  turned ? Double.NEGATIVE_INFINITY : box.min(0),
                  turned ? Double.POSITIVE_INFINITY : box.max(0),
                  box.min(1),
                  box.max(1));
      most =
          Math.max(
              most,
              of(
                  sheet.spline(),
                  surface.axes(),
                  window,
                  each -> each.distanceFrom(surface),
                  turned ? any -> false : cell -> isOutside(cell, piece),
                  tolerance));
    }
    return most;
  }

  /** The curve must go along the other from end to end, so that the bound holds both ways. */
  static double ofCurve(SplineCurve curve, TrimmedCurve conic, double tolerance) {
    double ends =
        Math.max(
            Vector3.of(curve.pointAt(curve.knots().start())).distanceTo(conic.start()),
            Vector3.of(curve.pointAt(curve.knots().end())).distanceTo(conic.end()));
    double bound =
        conic.basis() instanceof Ellipse ellipse
            ? of(
                curve,
                ellipse.axes(),
                Cell.EVERYWHERE,
                each -> each.distanceFrom(ellipse),
                any -> false,
                tolerance)
            : of(
                curve,
                Axes.of(conic.start(), conic.end().minus(conic.start()), Vector3.X),
                Cell.EVERYWHERE,
                each -> each.distanceFromSegment(0, conic.start().distanceTo(conic.end())),
                any -> false,
                tolerance);
    return Math.max(ends, bound) <= tolerance ? Math.max(ends, bound) : Double.POSITIVE_INFINITY;
  }

  private static double of(
      Spline spline,
      Axes axes,
      Cell window,
      ToDoubleFunction<Implicit> distance,
      Predicate<Cell> outside,
      double tolerance) {
    Spline local = axes.toAffine().inverse().apply(spline);
    HomogeneousSpline net = HomogeneousSpline.from(local);
    double rounding = ROUNDING * (local.box().reach() + axes.origin().length());
    Proof proof = new Proof(net, distance, outside, tolerance - rounding);
    List<Cell> cells = Cell.common(net, net);
    proof.halvings = HALVINGS + HALVINGS_EACH * cells.size();
    double most = 0;
    for (Cell cell : cells) {
      Cell used =
          new Cell(
              Math.max(cell.fromU(), window.fromU()),
              Math.min(cell.toU(), window.toU()),
              Math.max(cell.fromV(), window.fromV()),
              Math.min(cell.toV(), window.toV()));
      most =
          used.length(0) > 0 && (proof.isCurve || used.length(1) > 0) && Double.isFinite(most)
              ? Math.max(most, proof.over(used, 0))
              : most;
    }
    return most + rounding;
  }

  /**
   * A bound within the tolerance is still sharpened, unless it is small or a point comes near it.
   */
  private double over(Cell cell, int depth) {
    Piece piece = cutter.over(cell);
    double bound = distance.applyAsDouble(new Implicit(piece));
    if (bound <= tolerance
        && (bound <= tolerance / 50 || bound <= 2 * witness || --sharpenings < 0)) {
      return bound;
    } else if (outside.test(cell)) {
      return 0;
    } else if (depth == MAX_DEPTH || --halvings < 0) {
      return bound <= tolerance ? bound : Double.POSITIVE_INFINITY;
    }
    witness =
        Math.max(
            witness,
            Math.min(
                tolerance / 2,
                distance.applyAsDouble(
                    new Implicit(
                        new Piece(
                            VectorPolynomial.constant(piece.numerator().centre()),
                            Bernstein.constant(piece.weight().centre()))))));
    Cell[] halves = cell.halves(isCurve ? 0 : axisOf(piece, depth));
    double first = over(halves[0], depth + 1);
    return Double.isFinite(first) ? Math.max(first, over(halves[1], depth + 1)) : first;
  }

  /**
   * A cell is outside if no hull of the outline touches it, and a ray from it crosses the outline
   * an even number of times.
   */
  private static boolean isOutside(Cell cell, Face face) {
    int crossings = 0;
    for (Loop loop : face.loops()) {
      for (int i = 0; i < loop.coedges().size(); i++) {
        double[] end = Pcurves.end(loop.coedges().get(i));
        double[] next = Pcurves.start(loop.coedges().get((i + 1) % loop.coedges().size()));
        for (SplineCurve curve :
            List.of(
                Pcurves.of(loop.coedges().get(i)),
                SplineCurve.bezier(2, end[0], end[1], next[0], next[1]))) {
          int own = crossings(curve, cell, 0);
          if (own < 0) {
            return false;
          }
          crossings += own;
        }
      }
    }
    return crossings % 2 == 0;
  }

  /** Returns -1 if the curve may touch the cell. */
  private static int crossings(SplineCurve curve, Cell cell, int depth) {
    Box box = curve.box();
    if (IntStream.range(0, 2)
        .anyMatch(axis -> box.min(axis) > cell.to(axis) || box.max(axis) < cell.from(axis))) {
      double[] start = curve.pole(0);
      double[] end = curve.pole(curve.poleCount() - 1);
      double v = cell.middle(1);
      return box.min(0) > cell.toU() && start[1] > v != end[1] > v ? 1 : 0;
    } else if (depth == MAX_DEPTH
        || IntStream.range(0, 2)
            .allMatch(axis -> box.max(axis) - box.min(axis) < cell.length(axis) / 2)) {
      return -1;
    }
    double half = (curve.knots().start() + curve.knots().end()) / 2;
    int first = crossings(curve.segment(curve.knots().start(), half), cell, depth + 1);
    int second =
        first < 0 ? first : crossings(curve.segment(half, curve.knots().end()), cell, depth + 1);
    return second < 0 ? second : first + second;
  }

  /** The axes take turns, until one side is far the shorter, as it stays along an apex. */
  private static int axisOf(Piece piece, int depth) {
    IntToDoubleFunction length =
        axis -> piece.numerator().map(each -> each.derivative(axis)).maxLength();
    return depth > 5 && 8 * length.applyAsDouble(depth % 2) < length.applyAsDouble(1 - depth % 2)
        ? 1 - depth % 2
        : depth % 2;
  }
}
