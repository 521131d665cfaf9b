package dev.stepdown.cli.internal;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.IntStream;

/** Small files for tests, and what the product reads from a file. */
final class Models {
  private Models() {}

  static Path example(String name) {
    return Run.ROOT.resolve("examples").resolve(name);
  }

  /** Writes one curve as a Wavefront file. */
  static Path obj(Path folder, SplineCurve curve) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < curve.poleCount(); i++) {
      double[] pole = Arrays.copyOf(curve.pole(i), 3);
      text.append("v " + pole[0] + " " + pole[1] + " " + pole[2] + " " + curve.weight(i) + "\n");
    }
    text.append(
        "cstype rat bspline\ndeg "
            + curve.degree()
            + "\ncurv "
            + curve.knots().start()
            + " "
            + curve.knots().end());
    IntStream.rangeClosed(1, curve.poleCount()).forEach(i -> text.append(" " + i));
    text.append("\nparm u");
    Arrays.stream(curve.knots().toArray()).forEach(knot -> text.append(" " + knot));
    return Files.writeString(folder.resolve("curve.obj"), text + "\nend\n");
  }

  /** Writes one curve called "rail" as a STEP file. */
  static Path step(Path file, SplineCurve curve) throws IOException {
    Exporter step =
        Run.CONVERTER.exporters().stream()
            .filter(each -> each.name().equals("STEP"))
            .findFirst()
            .orElseThrow();
    try {
      return Files.write(
          file,
          step.write(List.of(new Figure("rail", "rail", "", Primitive.of(curve))))
              .content()
              .toBytes());
    } catch (FormatException e) {
      throw new IOException(e);
    }
  }

  static Document read(Path file) throws IOException, FormatException {
    byte[] bytes = Files.readAllBytes(file);
    return ServiceLoader.load(Format.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(format -> format.recognises(bytes))
        .findFirst()
        .orElseThrow()
        .read(bytes);
  }

  /** Returns the curves as they stand in the world. */
  static List<SplineCurve> curves(Path file) throws IOException, FormatException {
    return read(file).scene().figures().stream()
        .map(Figure::placed)
        .filter(PlainCurve.class::isInstance)
        .map(curve -> (SplineCurve) Affine.IDENTITY.apply(((PlainCurve) curve).toSpline()))
        .toList();
  }

  static List<double[]> samples(SplineCurve curve, int count) {
    double start = curve.knots().start();
    return IntStream.rangeClosed(0, count)
        .mapToObj(i -> curve.pointAt(start + (curve.knots().end() - start) * i / count))
        .toList();
  }

  static double distance(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, Math.min(a.length, b.length))
            .mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i]))
            .sum());
  }

  static double distance(double[] point, List<SplineCurve> curves) {
    return curves.stream()
        .mapToDouble(
            curve ->
                distance(
                    point, curve.pointAt(FreeFormCurve.of(curve).parameterOf(Vector3.of(point)))))
        .min()
        .orElseThrow();
  }

  /** Returns how far samples of either set of curves are from the other. */
  static double apart(List<SplineCurve> some, List<SplineCurve> others) {
    return Math.max(reach(some, others), reach(others, some));
  }

  private static double reach(List<SplineCurve> from, List<SplineCurve> to) {
    return from.stream()
        .flatMap(curve -> samples(curve, 7).stream())
        .mapToDouble(point -> distance(point, to))
        .max()
        .orElseThrow();
  }
}
