package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.EllipticArc;
import dev.stepdown.geometry.SplineCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;

/** Makes figures of curves, each placed in its parent. What it cannot follow gives none. */
final class CurveFigures {

  static final Set<Integer> TYPES =
      Set.of(
          Entity.ARC,
          Entity.COMPOSITE,
          Entity.CONIC,
          Entity.POINTS,
          Entity.LINE,
          Entity.POWER_CURVE,
          Entity.CURVE,
          Entity.OFFSET_CURVE,
          Entity.BOUNDARY,
          Entity.CURVE_ON_SURFACE,
          Entity.LOOP,
          Entity.EDGE_LIST);

  private final IgesFile file;
  private final Links links;
  private final Map<String, SplineRecord> splines;
  private final Scene.Builder scene;

  CurveFigures(IgesFile file, Map<String, SplineRecord> splines, Scene.Builder scene) {
    this.file = file;
    this.splines = splines;
    this.scene = scene;
    links = new Links(file);
  }

  List<Figure> of(Entity entity, int depth) throws FormatException {
    scene.enter(depth, () -> file.place(entity));
    List<Figure> figures = new ArrayList<>();
    if (entity.type() >= Entity.BOUNDARY || entity.type() == Entity.COMPOSITE) {
      for (Entity part : links.curvesInSpace(entity)) {
        List<Figure> pieces = of(part, depth + 1);
        if (pieces.isEmpty() && part.type() != Entity.POINT) {
          return List.of();
        }
        figures.addAll(pieces);
      }
    } else {
      String name = file.name(entity);
      simple(entity)
          .ifPresent(curve -> figures.add(new Figure(entity.id(), name, entity.layer(), curve)));
    }
    Affine map = Matrices.of(file, entity);
    return figures.stream().map(figure -> figure.within(map)).toList();
  }

  private Optional<Geometry> simple(Entity entity) throws FormatException {
    if (entity.isSpline()) {
      return Optional.of(Geometry.of(splines.get(entity.id()).spline().shape()))
          .filter(Geometry.Curve.class::isInstance);
    }
    Fields fields = file.fields(entity);
    return switch (entity.type()) {
      case Entity.LINE ->
          entity.form() == 0
              ? Optional.of(new Geometry.Lines(fields.numbers(1, 6)))
              : Optional.empty();
      case Entity.ARC -> {
        double radius =
            StrictMath.hypot(
                fields.number(4) - fields.number(2), fields.number(5) - fields.number(3));
        yield radius > 0
            ? Optional.of(
                arc(
                    Affine.shift(fields.number(2), fields.number(3), fields.number(1))
                        .after(Affine.scaling(radius)),
                    fields.numbers(4, 4)))
            : Optional.empty();
      }
      case Entity.CONIC -> conic(fields);
      case Entity.POINTS ->
          Set.of(11, 12, 13, 63).contains(entity.form()) ? polyline(fields) : Optional.empty();
      default -> Optional.empty();
    };
  }

  /** Returns the image of the unit circle between two points, given as x, y, x, y. */
  private static Geometry arc(Affine frame, double[] ends) {
    double[] from = frame.inverse().apply(ends[0], ends[1]);
    double[] to = frame.inverse().apply(ends[2], ends[3]);
    double start = StrictMath.atan2(from[1], from[0]);
    return new Geometry.Arc(
        EllipticArc.of(1, 1, start, EllipticArc.sweepBetween(start, StrictMath.atan2(to[1], to[0])))
            .under(frame));
  }

  /**
   * An open conic's arc is the rational quadratic whose middle pole is where its end tangents meet.
   */
  static Optional<Geometry> conic(Fields fields) throws FormatException {
    double[] k = fields.numbers(1, 6);
    double[] ends = fields.numbers(8, 4);
    DoubleBinaryOperator value =
        (x, y) -> k[0] * x * x + k[1] * x * y + k[2] * y * y + k[3] * x + k[4] * y + k[5];
    double determinant = 4 * k[0] * k[2] - k[1] * k[1];
    if (determinant > 1e-12 * (k[0] + k[2]) * (k[0] + k[2])) {
      double x = (k[1] * k[4] - 2 * k[2] * k[3]) / determinant;
      double y = (k[1] * k[3] - 2 * k[0] * k[4]) / determinant;
      double turn = StrictMath.atan2(k[1], k[0] - k[2]) / 2;
      double spread = StrictMath.hypot(k[1], k[0] - k[2]);
      double level = -2 * value.applyAsDouble(x, y);
      return Optional.of(
          arc(
              Affine.shift(x, y, fields.number(7))
                  .after(Affine.turn(turn))
                  .after(
                      Affine.scaling(
                          Math.sqrt(level / (k[0] + k[2] + spread)),
                          Math.sqrt(level / (k[0] + k[2] - spread)),
                          1)),
              ends));
    }
    IntFunction<double[]> tangent =
        i ->
            new double[] {
              2 * k[0] * ends[i] + k[1] * ends[i + 1] + k[3],
              k[1] * ends[i] + 2 * k[2] * ends[i + 1] + k[4]
            };
    double[] a = tangent.apply(0);
    double[] b = tangent.apply(2);
    double along =
        (b[0] * (ends[2] - ends[0]) + b[1] * (ends[3] - ends[1])) / (a[0] * b[1] - a[1] * b[0]);
    double x = ends[0] - along * a[1];
    double y = ends[1] + along * a[0];
    double weight =
        Math.sqrt(
            -value.applyAsDouble((ends[0] + ends[2]) / 2, (ends[1] + ends[3]) / 2)
                / value.applyAsDouble(x, y));
    double z = fields.number(7);
    return Double.isFinite(x + y + weight) && weight > 0
        ? Optional.of(
            Geometry.of(
                SplineCurve.bezier(3, ends[0], ends[1], z, x, y, z, ends[2], ends[3], z)
                    .withWeights(1, weight, 1)))
        : Optional.empty();
  }

  static Optional<Geometry> polyline(Fields fields) throws FormatException {
    boolean flat = fields.integer(1) == 1;
    int stride = flat ? 2 : fields.integer(1) == 2 ? 3 : 6;
    double[] points = new double[3 * fields.count(2)];
    for (int i = 0; i < points.length; i++) {
      points[i] = fields.number(flat && i % 3 == 2 ? 3 : (flat ? 4 : 3) + i / 3 * stride + i % 3);
    }
    return points.length > 3 ? Optional.of(new Geometry.Lines(points)) : Optional.empty();
  }
}
