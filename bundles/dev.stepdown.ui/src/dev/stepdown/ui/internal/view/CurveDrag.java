package dev.stepdown.ui.internal.view;

import dev.stepdown.exchange.Reshaping;
import dev.stepdown.fit.Variation;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.Showing;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.render.model.Strand;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A point of a curve that is being dragged. A plane curve stays in its plane unless that is seen
 * edge-on.
 */
final class CurveDrag {
  private static final int SAMPLES = 600;
  private static final double REACH_POINTS = 6;

  /** An end within this distance is what the user means. */
  private static final double SNAP_POINTS = 8;

  private final String id;
  private final SplineCurve curve;
  private final Affine toScreen;
  private final double[] parameters;
  private final double grabbed;
  private double[] target;

  private CurveDrag(
      String id, SplineCurve curve, Affine toScreen, double[] parameters, double grabbed) {
    this.id = id;
    this.curve = curve;
    this.toScreen = toScreen;
    this.parameters = parameters;
    this.grabbed = grabbed;
    target = curve.pointAt(grabbed);
  }

  /** Takes hold of a selected curve, if one is at a point of the screen. */
  static Optional<CurveDrag> at(Showing showing, Affine toScreen, int x, int y) {
    DisplayModel model = showing.original();
    Set<String> ids = showing.selection().splineIds();
    return model.branches().stream()
        .filter(branch -> ids.size() == 1 && showing.isVisible(branch))
        .flatMap(
            branch ->
                model.shapesOf(branch).strands().stream()
                    .filter(strand -> ids.contains(strand.id()))
                    .flatMap(
                        strand ->
                            model
                                .spline(strand.id())
                                .filter(strand::follows)
                                .flatMap(
                                    curve ->
                                        on(
                                            strand,
                                            (SplineCurve) curve,
                                            toScreen
                                                .after(branch.toWorld())
                                                .after(strand.figure().placement()),
                                            x,
                                            y))
                                .stream()))
        .findFirst();
  }

  private static Optional<CurveDrag> on(
      Strand item, SplineCurve curve, Affine toScreen, int x, int y) {
    double[] range = item.parameters();
    double from = range[0];
    double to = range[range.length - 1];
    SplineCurve seen =
        (SplineCurve)
            Affine.scaling(1, 1, 0)
                .after(toScreen)
                .apply(
                    from > curve.knots().start() || to < curve.knots().end()
                        ? curve.segment(from, to)
                        : curve);
    DoubleUnaryOperator apart = t -> Vectors.distance(seen.pointAt(t), new double[] {x, y, 0});
    double t =
        apart.applyAsDouble(from) <= SNAP_POINTS
            ? from
            : apart.applyAsDouble(to) <= SNAP_POINTS
                ? to
                : FreeFormCurve.of(seen).parameterOf(Vector3.of(x, y, 0));
    return Optional.of(t)
        .filter(found -> found == from || found == to || apart.applyAsDouble(found) <= REACH_POINTS)
        .map(
            found ->
                new CurveDrag(
                    item.id(),
                    curve,
                    toScreen,
                    IntStream.rangeClosed(0, SAMPLES)
                        .mapToDouble(i -> Math.min(to, from + (to - from) * i / SAMPLES))
                        .toArray(),
                    found));
  }

  /** Follows the pointer, which is some points from where it was pressed. */
  void follow(double right, double down) {
    Box box = Affine.IDENTITY.apply(curve).box();
    double[] move = toScreen.inverse().applyToVector(right, down, 0);
    double[] sight = Vectors.unit(toScreen.inverse().applyToVector(0, 0, 1));
    for (int axis = 2; axis >= 0; axis--) {
      if (box.min(axis) == box.max(axis) && Math.abs(sight[axis]) > 0.1) {
        move = Vectors.plus(move, -move[axis] / sight[axis], sight);
        move[axis] = 0;
        break;
      }
    }
    target = Vectors.plus(curve.pointAt(grabbed), 1, Arrays.copyOf(move, curve.dimension()));
  }

  private List<Variation.Pin> pins() {
    return List.of(new Variation.Pin(grabbed, target));
  }

  /** A curve with no inner pole near the point cannot follow. */
  private Optional<SplineCurve> changed() {
    try {
      return Optional.of(Variation.through(curve, pins()));
    } catch (GeometryException e) {
      return Optional.empty();
    }
  }

  Optional<Reshaping> result() {
    return changed().map(any -> new Reshaping(id, pins()));
  }

  /** Returns the changed curve as a polyline on the screen. */
  int[] outline() {
    double[] points =
        toScreen.applyToAll(
            3, PointGrid.of(changed().orElse(curve), parameters, new double[1]).points());
    return IntStream.range(0, points.length)
        .filter(i -> i % 3 < 2)
        .map(i -> (int) Math.round(points[i]))
        .toArray();
  }
}
