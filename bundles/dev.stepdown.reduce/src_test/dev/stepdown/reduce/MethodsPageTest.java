package dev.stepdown.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.reduce.engine.Reducer;
import dev.stepdown.reduce.task.ReductionTask;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Makes the picture and the table of the manual's page on the methods, and keeps them true. */
class MethodsPageTest {
  private static final Path DOCS = Path.of(System.getProperty("stepdown.root"), "docs");
  private static final SplineCurve CURVE =
      SplineCurve.bezier(
          2, 0, 0, 2, 60, 45, 95, 20, -40, 75, -35, 50, 110, 95, 60, 85, -50, 115, -10, 120, 30);

  private static ReductionGoal goal(Method method, int degree, double tolerance) {
    return ReductionGoal.of(degree, tolerance).withMethod(method);
  }

  @Test
  void theTableIsCurrent() throws Exception {
    SplineCurve rational = CURVE.withWeights(1, 2, 1, 0.5, 1, 3, 1, 1, 2, 1);
    SplineSurface patch =
        Specimens.surface(
            KnotVector.bezier(7, 0, 1),
            KnotVector.bezier(7, 0, 1),
            (i, j) -> new double[] {15 * i, 15 * j, 3 * (i * i * j % 7)});
    StringBuilder table = new StringBuilder();
    table
        .append(row("Curve of degree 9", CURVE, 5, 10))
        .append(row("Curve of degree 9", CURVE, 5, 0.01))
        .append(row("Curve of degree 9", CURVE, 3, 0.01));
    table
        .append(row("The same, rational", rational, 3, 0.01))
        .append(row("Patch of degree 7 × 7", patch, 5, 0.01))
        .append(row("Patch of degree 7 × 7", patch, 3, 0.01));
    if (Boolean.getBoolean("stepdown.writeExamples")) {
      Path page = DOCS.resolve("methods.md");
      Files.writeString(
          page,
          Files.readString(page)
              .replaceFirst("(\\| (Curve of|The same|Patch of).*\n)+", table.toString()));
    }
    assertTrue(
        Files.readString(DOCS.resolve("methods.md")).replace("\r", "").contains(table),
        "\n" + table);
  }

  private static String row(String name, Spline spline, int degree, double tolerance)
      throws ReductionException {
    StringBuilder row =
        new StringBuilder(
            "| "
                + name
                + " | "
                + degree
                + " | "
                + BigDecimal.valueOf(tolerance).stripTrailingZeros().toPlainString()
                + " |");
    for (Method method : Method.values()) {
      Reduced<Spline> result =
          Reducer.reduce(
              new ReductionTask(
                  spline, goal(method, degree, tolerance), ErrorMetric.DISTANCE, () -> false));
      row.append(
          String.format(
              Locale.ROOT, " %d, %.2g |", result.spline().poleCount(), result.deviation().bound()));
    }
    return row + "\n";
  }

  @Test
  void thePictureIsCurrent() throws Exception {
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 1245 400\""
                + " font-family=\"sans-serif\" font-size=\"14\">\n"
                + "<rect width=\"1245\"> height=\"400\" fill=\"white\"/>\n");
    for (Method method : Method.values()) {
      svg.append("<g transform=\"translate(")
          .append(20 + 245 * method.ordinal())
          .append(" 0)\">\n")
          .append(panel(method, DegreeReduction.reduce(CURVE, goal(method, 4, 0.5)).spline()))
          .append("</g>\n");
    }
    svg.append("</svg>\n");
    if (Boolean.getBoolean("stepdown.writeExamples")) {
      Files.writeString(DOCS.resolve("methods.svg"), svg);
    }
    assertEquals(svg.toString(), Files.readString(DOCS.resolve("methods.svg")).replace("\r", ""));
  }

  private static String panel(Method method, SplineCurve result) {
    double[] ts = Specimens.across(CURVE.knots(), 150);
    UnaryOperator<double[]> onPage = p -> new double[] {5 + 1.75 * p[0], 200 - 1.75 * p[1]};
    List<double[]> poles =
        IntStream.range(0, result.poleCount()).mapToObj(result::pole).map(onPage).toList();
    return text(0, 28, "font-weight=\"bold\"", method.toString())
        + text(0, 46, "", result.poleCount() + " poles")
        + line(
            "stroke=\"#ccc\" stroke-width=\"6\"",
            Arrays.stream(ts).mapToObj(CURVE::pointAt).map(onPage))
        + line(
            "stroke=\"#0072b2\" stroke-width=\"1.5\"",
            Arrays.stream(ts).mapToObj(result::pointAt).map(onPage))
        + line("stroke=\"#d55e00\" stroke-width=\"0.7\"", poles.stream())
        + poles.stream()
            .map(
                p ->
                    String.format(
                        Locale.ROOT,
                        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\" fill=\"#d55e00\"/>\n",
                        p[0],
                        p[1]))
            .collect(Collectors.joining())
        + text(0, 282, "fill=\"#555\"", "distance; tolerance dashed")
        + "<path d=\"M0 290h220\" stroke=\"#555\" stroke-dasharray=\"4\"/><path d=\"M0 370h220\""
        + " stroke=\"#555\"/>\n"
        + line(
            "stroke=\"#0072b2\" stroke-width=\"1.5\"",
            Arrays.stream(ts)
                .mapToObj(
                    t ->
                        new double[] {
                          220 * t, 370 - 160 * Vectors.distance(CURVE.pointAt(t), result.pointAt(t))
                        }))
        + text(0, 388, "fill=\"#555\"", "t = 0")
        + text(220, 388, "fill=\"#555\" text-anchor=\"end\"", "t = 1");
  }

  private static String text(int x, int y, String style, String text) {
    return "<text x=\"" + x + "\" y=\"" + y + "\" " + style + ">" + text + "</text>\n";
  }

  private static String line(String style, Stream<double[]> points) {
    return points
        .map(p -> String.format(Locale.ROOT, "%.1f,%.1f", p[0], p[1]))
        .collect(
            Collectors.joining(" ", "<polyline fill=\"none\" " + style + " points=\"", "\"/>\n"));
  }
}
