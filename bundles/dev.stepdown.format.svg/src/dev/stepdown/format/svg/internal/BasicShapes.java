package dev.stepdown.format.svg.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Gives the shapes that are no paths as the paths that the standard equates them with. */
final class BasicShapes {
  static final Set<String> TAGS =
      Set.of("rect", "circle", "ellipse", "line", "polyline", "polygon");

  private BasicShapes() {}

  static List<PlainCurve> curves(Element shape, Viewport units) throws FormatException {
    ToDoubleFunction<String> length = name -> units.length(shape, name, 0);
    double radiusX =
        units.length(shape, shape.tag().equals("circle") ? "r" : "rx", length.applyAsDouble("ry"));
    double radiusY = shape.tag().equals("circle") ? radiusX : units.length(shape, "ry", radiusX);
    if (shape.tag().equals("circle") || shape.tag().equals("ellipse")) {
      return radiusX > 0 && radiusY > 0
          ? List.of(
              EllipticArc.of(radiusX, radiusY, 0, 2 * Math.PI)
                  .under(Affine.shift(length.applyAsDouble("cx"), length.applyAsDouble("cy"), 0)))
          : List.of();
    }
    double[] points = Viewport.numbers(shape.get("points"));
    String path =
        switch (shape.tag()) {
          case "rect" ->
              rectangle(
                  Stream.of("x", "y", "width", "height").mapToDouble(length).toArray(),
                  radiusX,
                  radiusY);
          case "line" ->
              "M"
                  + Decimals.join(
                      " ", Stream.of("x1", "y1", "x2", "y2").mapToDouble(length).toArray());
          default ->
              points.length < 2
                  ? ""
                  : "M"
                      + Decimals.join(" ", Arrays.copyOf(points, points.length / 2 * 2))
                      + (shape.tag().equals("polygon") ? "Z" : "");
        };
    return PathData.parse(path, 0, path.length(), at -> shape.place()).segments().stream()
        .flatMap(segment -> segment.curve().stream())
        .toList();
  }

  private static String rectangle(double[] box, double radiusX, double radiusY) {
    boolean round = radiusX > 0 && radiusY > 0;
    double x = round ? Math.min(radiusX, box[2] / 2) : 0;
    double y = round ? Math.min(radiusY, box[3] / 2) : 0;
    double right = box[0] + box[2];
    double bottom = box[1] + box[3];
    String arc = "A" + Decimals.join(" ", x, y) + " 0 0 1 ";
    return box[2] > 0 && box[3] > 0
        ? "M"
            + Decimals.join(" ", box[0] + x, box[1], right - x, box[1])
            + arc
            + Decimals.join(" ", right, box[1] + y)
            + "V"
            + (bottom - y)
            + arc
            + Decimals.join(" ", right - x, bottom)
            + "H"
            + (box[0] + x)
            + arc
            + Decimals.join(" ", box[0], bottom - y)
            + "V"
            + (box[1] + y)
            + arc
            + Decimals.join(" ", box[0] + x, box[1])
        : "";
  }
}
