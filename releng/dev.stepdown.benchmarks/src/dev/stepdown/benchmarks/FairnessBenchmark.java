package dev.stepdown.benchmarks;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Inspection;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks that fewer poles do not come from wiggles, and draws the worst splines. */
final class FairnessBenchmark {
  private static final int WORST = 10;
  private static final Path PICTURE = Path.of("fairness.svg");

  private record Case(String name, Spline original, Spline result, Fairness fairness) {}

  private FairnessBenchmark() {}

  static void run(List<Path> files, Path scratch) throws IOException, FileException {
    List<Case> cases = new ArrayList<>();
    for (Path file : files) {
      cases.addAll(cases(file, scratch.resolve("result")));
    }
    summarise(
        "Curves", cases.stream().filter(each -> each.original instanceof SplineCurve).toList());
    summarise(
        "Surfaces", cases.stream().filter(each -> each.original instanceof SplineSurface).toList());
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 1500 760\""
                + " font-family=\"sans-serif\" font-size=\"11\"><rect width=\"1500\" height=\"760\""
                + " fill=\"white\"/><text x=\"10\" y=\"16\">Curvature along the parameter: original"
                + " grey, result blue, zero dashed. Above, the largest turns; below, the most new"
                + " inflections.</text>\n");
    List<Case> worst =
        Stream.<Comparator<Case>>of(
                Comparator.comparingDouble(each -> -each.fairness.turnDegrees()),
                Comparator.comparingInt(each -> -each.fairness.newInflections()))
            .flatMap(order -> cases.stream().sorted(order).limit(WORST))
            .toList();
    IntStream.range(0, worst.size())
        .forEach(i -> svg.append(panel(worst.get(i), 10 + i % 5 * 298, 45 + i / 5 * 180)));
    Files.writeString(PICTURE, svg.append("</svg>\n"));
    Benchmarks.print("The worst are drawn in %s.", PICTURE);
  }

  private static List<Case> cases(Path file, Path output) throws FileException {
    Converter converter = Converter.fromClassPath();
    FileResult result =
        converter.convert(
            file,
            output,
            ConversionOptions.defaults().withTolerance(new Length(Benchmarks.TOLERANCE_MM)),
            Progress.NONE);
    if (!result.isOk()) {
      Benchmarks.print("%s", result.errors().get(0));
      return List.of();
    }
    Inspection before = converter.inspect(file);
    double tolerance =
        Benchmarks.TOLERANCE_MM
            / before.units().stream().mapToDouble(Length::millimetres).min().orElse(1);
    Map<String, Spline> originals =
        before.splines().stream().collect(Collectors.toMap(SplineEntity::id, SplineEntity::shape));
    Map<String, Spline> results =
        converter.inspect(output).splines().stream()
            .collect(Collectors.toMap(SplineEntity::id, SplineEntity::shape));
    return result.entities().parallelStream()
        .filter(entity -> entity.kind() != EntityResult.Kind.PARAMETER_CURVE)
        .map(EntityResult::id)
        .map(
            id ->
                new Case(
                    file.getFileName() + " " + id,
                    originals.get(id),
                    results.get(id),
                    Fairness.of(originals.get(id), results.get(id), tolerance)))
        .toList();
  }

  private static void summarise(String title, List<Case> cases) {
    double[] turns =
        cases.stream().mapToDouble(each -> each.fairness.turnDegrees()).sorted().toArray();
    if (turns.length > 0) {
      Benchmarks.print(
          "%s: %d with %d poles. Turn in degrees: median %.3f, 99th percentile %.2f, largest %.1f."
              + " With new inflections: %d, at most %d on one line.",
          title,
          turns.length,
          cases.stream().mapToInt(each -> each.result.poleCount()).sum(),
          turns[turns.length / 2],
          turns[turns.length * 99 / 100],
          turns[turns.length - 1],
          cases.stream().filter(each -> each.fairness.newInflections() > 0).count(),
          cases.stream().mapToInt(each -> each.fairness.newInflections()).max().orElseThrow());
    }
  }

  private static String panel(Case each, int x, int y) {
    Fairness fairness = each.fairness;
    // A single spike would flatten all else, so the scale leaves out the highest twentieth.
    double[] sizes =
        DoubleStream.concat(Arrays.stream(fairness.before()), Arrays.stream(fairness.after()))
            .map(Math::abs)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double scale = sizes.length == 0 ? 1 : 50 / sizes[sizes.length * 19 / 20];
    return String.format(
        Locale.ROOT,
        "<g transform=\"translate(%d %d)\"><text>%s</text><text y=\"13\">%d to %d poles, size %.2g,"
            + " turn %.1f, %d new</text><path d=\"M0 90h280\" stroke=\"#555\""
            + " stroke-dasharray=\"3\"/>%s%s</g>%n",
        x,
        y,
        each.name.replace("&", "&amp;").replace("<", "&lt;"),
        each.original.poleCount(),
        each.result.poleCount(),
        each.original.box().diagonal(),
        fairness.turnDegrees(),
        fairness.newInflections(),
        line(fairness.before(), scale, "#bbb", 4),
        line(fairness.after(), scale, "#0072b2", 1));
  }

  private static String line(double[] values, double scale, String colour, int width) {
    return IntStream.range(0, values.length)
        .filter(i -> Double.isFinite(values[i] * scale))
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT,
                    "%.1f,%.1f",
                    280.0 * i / values.length,
                    90 - Math.max(-68, Math.min(68, values[i] * scale))))
        .collect(
            Collectors.joining(
                " ",
                "<polyline fill=\"none\" stroke=\""
                    + colour
                    + "\" stroke-width=\""
                    + width
                    + "\" points=\"",
                "\"/>"));
  }
}
