package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Token;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Conics;
import dev.stepdown.geometry.EllipticArc;
import dev.stepdown.geometry.SplineCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes figures of edges and bounded curves. What it cannot follow gives none. */
final class CurveFigures {

  private static final int MAX_DEPTH = 32;

  /** Parameters closer than this share of a curve's range are the same place. */
  private static final double SAME_PLACE = 1e-7;

  private final Part21File file;
  private final Map<Integer, SplineEntity> splines;
  private final double radians;
  private final Scene.Builder scene;

  /** Where a curve is cut: at a parameter, or if that is NaN, at a point. */
  private record Cut(double parameter, double[] point) {

    double or(ToDoubleFunction<double[]> ofPoint, double scale) {
      return Double.isNaN(parameter) ? ofPoint.applyAsDouble(point) : parameter * scale;
    }
  }

  CurveFigures(
      Part21File file, Map<Integer, SplineEntity> splines, Units units, Scene.Builder scene) {
    this.file = file;
    this.splines = splines;
    this.scene = scene;
    radians = units.radians();
  }

  /** Returns the pieces of an edge or curve, each of which may run either way. */
  List<Figure> of(int record) throws FormatException {
    return of(record, List.of(), 0);
  }

  /** The cuts are none, or two in the order of the curve's own direction. */
  private List<Figure> of(int record, List<Cut> cuts, int depth) throws FormatException {
    if (depth > MAX_DEPTH) {
      throw file.error(record, "the curve is built from itself");
    }
    SplineEntity spline = splines.get(record);
    if (spline != null) {
      return spline.spline() instanceof SplineCurve curve
          ? between(curve, cuts).stream()
              .map(part -> new Figure(spline.id(), spline.name(), "", new Geometry.FreeForm(part)))
              .toList()
          : List.of();
    }
    scene.enter(0, () -> file.place(record));
    Instance instance = file.instance(record);
    for (String type : instance.parts().keySet()) {
      List<Figure> figures = known(new Attributes(instance, type), cuts, depth + 1);
      if (!figures.isEmpty()) {
        return figures;
      }
    }
    return List.of();
  }

  private List<Figure> known(Attributes of, List<Cut> cuts, int depth) throws FormatException {
    return switch (of.type()) {
      case "EDGE_CURVE" ->
          of(
              of.get(2).record(),
              ordered(vertex(of.get(0)), vertex(of.get(1)), of.isTrue(3)),
              depth);
      case "ORIENTED_EDGE" -> of(of.instance().part(of.type()).get(-2).record(), cuts, depth);
      case "TRIMMED_CURVE" ->
          of(
              of.get(0).record(),
              cuts.isEmpty()
                  ? ordered(trim(of, 1), trim(of, 2), of.isTrue(3))
                  : ordered(cuts.get(0), cuts.get(1), of.isTrue(3)),
              depth);
      case "SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE" ->
          of(of.get(0).record(), cuts, depth);
      case "COMPOSITE_CURVE",
          "COMPOSITE_CURVE_ON_SURFACE",
          "BOUNDARY_CURVE",
          "OUTER_BOUNDARY_CURVE" ->
          segments(of.instance(), depth);
      case "CURVE_REPLICA" -> replica(of, cuts, depth);
      case "POLYLINE" ->
          figures(
              of,
              between(
                      ShapeReader.polyline(of.get(0)),
                      cuts.stream().map(cut -> new Cut(cut.parameter - 1, cut.point)).toList())
                  .stream()
                  .map(part -> new Geometry.Lines(part.coordinates())));
      case "LINE" -> figures(of, cuts.isEmpty() ? Stream.empty() : Stream.of(line(of, cuts)));
      case "CIRCLE", "ELLIPSE" -> figures(of, Stream.of(arc(of, cuts)));
      case "PARABOLA", "HYPERBOLA" ->
          figures(of, cuts.isEmpty() ? Stream.empty() : Stream.of(openConic(of, cuts)));
      default -> List.of();
    };
  }

  private List<Figure> figures(Attributes of, Stream<? extends Geometry> parts)
      throws FormatException {
    String name = of.instance().part("REPRESENTATION_ITEM").get(0).text();
    return parts.map(part -> new Figure(file.id(of.instance().record()), name, "", part)).toList();
  }

  private List<Figure> segments(Instance composite, int depth) throws FormatException {
    List<Figure> figures = new ArrayList<>();
    for (Value segment : composite.attribute("COMPOSITE_CURVE", 0).list()) {
      List<Figure> pieces =
          of(segment.instance().part("COMPOSITE_CURVE_SEGMENT").get(2).record(), List.of(), depth);
      if (pieces.isEmpty()) {
        return List.of();
      }
      figures.addAll(pieces);
    }
    return figures;
  }

  private List<Figure> replica(Attributes of, List<Cut> cuts, int depth) throws FormatException {
    Affine map = Frames.map(of.get(1));
    List<Cut> own =
        cuts.stream().map(cut -> new Cut(cut.parameter, map.inverse().apply(cut.point))).toList();
    return of(of.get(0).record(), own, depth).stream().map(figure -> figure.within(map)).toList();
  }

  private static List<Cut> ordered(Cut first, Cut second, boolean forwards) {
    return forwards ? List.of(first, second) : List.of(second, first);
  }

  private static Cut vertex(Value vertex) throws FormatException {
    return new Cut(Double.NaN, Frames.point(vertex.parameters("VERTEX_POINT").get(-1)));
  }

  /**
   * Of a point and a parameter the point is the safer, since writers disagree on units of angle.
   */
  private static Cut trim(Attributes curve, int index) throws FormatException {
    for (Value choice : curve.get(index).list()) {
      if (choice.kind() == Token.REFERENCE) {
        return new Cut(Double.NaN, Frames.point(choice));
      }
    }
    return new Cut(curve.get(index).get(0).number(), new double[3]);
  }

  /** An edge of a closed curve may run across its seam, and is then two pieces. */
  private static List<SplineCurve> between(SplineCurve curve, List<Cut> cuts) {
    if (cuts.isEmpty()) {
      return List.of(curve);
    }
    double start = curve.knots().start();
    double end = curve.knots().end();
    double least = SAME_PLACE * (end - start);
    double from = Math.max(start, cuts.get(0).or(point -> parameterOf(curve, point, start), 1));
    double to = Math.min(end, cuts.get(1).or(point -> parameterOf(curve, point, end), 1));
    if (Math.abs(to - from) <= least || from <= start + least && to >= end - least) {
      return List.of(curve);
    }
    double[] ranges =
        from < to || !isAt(curve, start, curve.pointAt(end))
            ? new double[] {Math.min(from, to), Math.max(from, to)}
            : new double[] {from, end, start, to};
    return IntStream.range(0, ranges.length / 2)
        .filter(i -> ranges[2 * i + 1] - ranges[2 * i] > least)
        .mapToObj(
            i -> curve.segment(Math.max(start, ranges[2 * i]), Math.min(end, ranges[2 * i + 1])))
        .toList();
  }

  private static double parameterOf(SplineCurve curve, double[] point, double likely) {
    return isAt(curve, likely, point) ? likely : curve.parameterNearest(point);
  }

  private static boolean isAt(SplineCurve curve, double t, double[] point) {
    return Box.around(3, Geometry.Lines.between(curve.pointAt(t), point).points()).diagonal()
        <= SAME_PLACE * curve.box().diagonal();
  }

  private static Geometry line(Attributes line, List<Cut> cuts) throws FormatException {
    Affine along =
        Affine.frame(
            Frames.point(line.get(0)), Frames.vector(line.get(1)), new double[3], new double[3]);
    List<double[]> ends =
        cuts.stream()
            .map(cut -> Double.isNaN(cut.parameter) ? cut.point : along.apply(cut.parameter))
            .toList();
    return Geometry.Lines.between(ends.get(0), ends.get(1));
  }

  private Geometry arc(Attributes conic, List<Cut> cuts) throws FormatException {
    Affine frame =
        Frames.map(conic.get(0))
            .after(
                Affine.scaling(
                    conic.number(1), conic.number(conic.type().equals("CIRCLE") ? 1 : 2), 1));
    double[] angles =
        cuts.isEmpty()
            ? new double[2]
            : cuts.stream()
                .mapToDouble(cut -> cut.or(point -> angleOf(frame.inverse().apply(point)), radians))
                .toArray();
    return new Geometry.Arc(
        EllipticArc.of(1, 1, angles[0], EllipticArc.sweepBetween(angles[0], angles[1]))
            .under(frame));
  }

  private static double angleOf(double[] point) {
    return StrictMath.atan2(point[1], point[0]);
  }

  /** Each is one rational quadratic on the unit conic, whose y tells the parameter. */
  private static Geometry openConic(Attributes conic, List<Cut> cuts) throws FormatException {
    boolean parabola = conic.type().equals("PARABOLA");
    Affine frame =
        Frames.map(conic.get(0))
            .after(
                Affine.scaling(
                    conic.number(1), parabola ? 2 * conic.number(1) : conic.number(2), 1));
    double[] ys =
        cuts.stream()
            .mapToDouble(
                cut ->
                    Double.isNaN(cut.parameter)
                        ? frame.inverse().apply(cut.point)[1]
                        : parabola ? cut.parameter : StrictMath.sinh(cut.parameter))
            .toArray();
    return Geometry.of(
        frame.apply(parabola ? Conics.parabola(ys[0], ys[1]) : Conics.hyperbola(ys[0], ys[1])));
  }
}
