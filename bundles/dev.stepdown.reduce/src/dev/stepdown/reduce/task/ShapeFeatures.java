package dev.stepdown.reduce.task;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.pieces.PieceChain;
import dev.stepdown.reduce.shape.FitTarget;
import dev.stepdown.reduce.shape.Kinks;
import dev.stepdown.reduce.shape.SamplePlaces;
import dev.stepdown.reduce.shape.SmoothStretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds what a reduction must keep along u: creases, a smooth seam, stalls, and jumps of speed. */
public final class ShapeFeatures {
  /** Spans below this share of the domain are slivers, whose derivatives are mostly noise. */
  private static final double SLIVER = 1e-5;

  /** A jump J of the derivative costs a smooth fit on spans of length h about J h / 8. */
  private static final double SPEED_JUMP_COST = 1.0 / 8;

  /** A jump J of the second Taylor coefficient costs it about J h^2 / 32. */
  private static final double CURVATURE_JUMP_COST = 1.0 / 32;

  /** Derivatives that agree to this share are the same, as far as a file's digits can tell. */
  private static final double SAME = 1e-6;

  /** The share of the tolerance for a lean, which must still pass where slowness tightens it. */
  private static final double LEAN = 0.05;

  private final FitTarget target;
  private final ReductionTask task;
  private final Kinks kinks;
  private final PieceChain chain;
  private final int degree;

  public ShapeFeatures(FitTarget target, ReductionTask task, int degree) {
    this.target = target;
    this.task = task;
    this.kinks = new Kinks(target.isocurves(), task.original().box().reach());
    this.chain = target.isocurves().chain();
    this.degree = degree;
  }

  /** Cuts the domain at the creases, and says what to hold at each cut. */
  public List<SmoothStretch> stretches() {
    double[] breaks = chain.breaks();
    int[] pieces = telling();
    int first = pieces[0];
    int last = pieces[pieces.length - 1];
    int seamOrder = seamOrder(last, first);
    List<SmoothStretch> stretches = new ArrayList<>();
    List<SmoothStretch.Joint> joints = new ArrayList<>();
    SmoothStretch.End start = outerEnd(seamOrder, first, false);
    for (int i = 1; i < pieces.length; i++) {
      int left = pieces[i - 1];
      int right = pieces[i];
      double t = breaks[right];
      double[] angles = kinks.angles(left, right);
      boolean stall = stall(left, true).isPresent() || stall(right, false).isPresent();
      boolean mayBreak = task.goal().knotLimit().inDegree(degree) >= degree;
      boolean turns = Arrays.stream(angles).anyMatch(angle -> angle > task.creaseAngle());
      if (stall && mayBreak || turns && (mayBreak || hasKink(left, right))) {
        // A crease that fades out is smooth in places, and a tight turn in slivers is smooth
        // throughout. Held derivatives keep them so.
        int order =
            degree > 1 && !stall && (hasSmoothPart(angles) || !hasKink(left, right)) ? 1 : 0;
        stretches.add(new SmoothStretch(start, List.copyOf(joints), end(t, order, left, true)));
        joints.clear();
        start = end(t, order, right, false);
      } else {
        joint(left, right).filter(this::isAllowed).ifPresent(joints::add);
      }
    }
    stretches.add(new SmoothStretch(start, joints, outerEnd(seamOrder, last, true)));
    return stretches;
  }

  /** Returns the pieces that are large enough to tell something about the shape. */
  private int[] telling() {
    double range = chain.breaks()[chain.pieces().size()] - chain.breaks()[0];
    int[] pieces =
        IntStream.range(0, chain.pieces().size())
            .filter(
                i ->
                    kinks.extent(i)
                        > task.ownTolerance() * (chain.length(i) < SLIVER * range ? 0.25 : SAME))
            .toArray();
    return pieces.length > 0 ? pieces : new int[] {0};
  }

  private boolean hasKink(int left, int right) {
    return IntStream.range(left, right)
        .anyMatch(
            piece ->
                !kinks.moves(piece)
                    || Arrays.stream(kinks.angles(piece, piece + 1))
                        .anyMatch(angle -> angle > task.creaseAngle()));
  }

  private boolean hasSmoothPart(double[] angles) {
    return Arrays.stream(angles).anyMatch(angle -> angle <= task.creaseAngle());
  }

  /** Holds what was asked for, and more where closure or a collapsed edge needs it. */
  private SmoothStretch.End outerEnd(int seamOrder, int piece, boolean atEnd) {
    Ends ends = task.goal().ends();
    double t = chain.breaks()[atEnd ? chain.pieces().size() : 0];
    int order = Math.max(seamOrder, atEnd ? ends.endOrder() : ends.startOrder());
    if (chain.degree() == 1 && degree == 1) {
      // Lines are met exactly, derivatives and all.
      return SmoothStretch.End.holding(t, 0);
    }
    if (order == 0 && degree > 2 && task.goal().maxTurn().isPresent()) {
      // A direction is most easily turned at an end, which is also where most splines degenerate.
      order = 1;
    }
    if (order < 0 && !kinks.isCollapsed(atEnd, SAME * task.ownTolerance())) {
      return SmoothStretch.End.holding(t, order);
    }
    boolean wantsDerivatives =
        !ends.equals(Ends.G1) && (atEnd ? ends.endOrder() : ends.startOrder()) > 0;
    return wantsDerivatives
        ? SmoothStretch.End.holding(t, order)
        : end(t, Math.max(0, order), piece, atEnd);
  }

  /** Returns the order of contact that keeps the seam as it is, or -1 if there is no seam. */
  private int seamOrder(int last, int first) {
    if (kinks.gap(last, first) > task.closureGap()) {
      return -1;
    }
    if (degree == 1 || !hasSmoothPart(kinks.angles(last, first))) {
      return 0;
    }
    double[][] before = series(last, true);
    double[][] after = series(first, false);
    double speed = Vectors.norm(before[1]);
    boolean c2 =
        Vectors.distance(before[1], after[1]) <= SAME * speed
            && Vectors.distance(before[2], after[2])
                <= SAME * (Vectors.norm(before[2]) + speed / chain.length(last));
    return c2 && degree > 2 ? 2 : 1;
  }

  private Optional<double[]> stall(int piece, boolean atEnd) {
    return degree == 1 || target.isocurves().ofSurface()
        ? Optional.empty()
        : kinks.heading(piece, atEnd, 0).filter(Kinks.Heading::stalled).map(Kinks.Heading::vector);
  }

  /** Where a curve stalls, a free fit may start off backwards, so a short step sets its tangent. */
  private SmoothStretch.End end(double t, int order, int piece, boolean atEnd) {
    return stall(piece, atEnd)
        .map(
            step ->
                Vectors.scaled(
                    Math.min(0.01, LEAN * task.ownTolerance() / Vectors.norm(step)), step))
        .map(lean -> new SmoothStretch.End(t, 0, lean))
        .orElse(SmoothStretch.End.holding(t, order));
  }

  private Optional<SmoothStretch.Joint> joint(int left, int right) {
    double t = chain.breaks()[right];
    KnotVector knots = target.isocurves().curves().u();
    if (right == left + 1 && knots.degree() - knots.multiplicity(t) >= 2) {
      return Optional.empty();
    }
    double[][] before = series(left, true);
    double[][] after = series(right, false);
    double h = (chain.length(left) + chain.length(right)) / 2;
    double ratio = Vectors.norm(after[1]) / Vectors.norm(before[1]);
    if (SPEED_JUMP_COST * h * jump(before, after, 1) > task.tolerance() / 2) {
      return Optional.of(
          new SmoothStretch.Joint(t, ratio > 0 && Double.isFinite(ratio) ? ratio : 1));
    }
    return degree > 1 && CURVATURE_JUMP_COST * h * h * jump(before, after, 2) > task.tolerance()
        ? Optional.of(new SmoothStretch.Joint(t, 1))
        : Optional.empty();
  }

  private boolean isAllowed(SmoothStretch.Joint joint) {
    return task.goal().knotLimit().inDegree(degree)
        >= (joint.speedRatio() == 1 ? degree - 1 : degree);
  }

  private double jump(double[][] before, double[][] after, int order) {
    return target.distance(before[0], 0, Vectors.plus(after[order], -1, before[order]));
  }

  /** Returns the Taylor coefficients of orders 0 to 2 at one end of a piece. */
  private double[][] series(int piece, boolean atEnd) {
    double[] rows =
        target.read(SamplePlaces.series(chain.breaks()[atEnd ? piece + 1 : piece], 2, atEnd));
    int row = target.rowLength();
    return IntStream.range(0, 3)
        .mapToObj(k -> Arrays.copyOfRange(rows, k * row, (k + 1) * row))
        .toArray(double[][]::new);
  }
}
