package dev.stepdown.acceptance;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A third party's format: the word TOY, a degree, the knots, and the poles of one plane curve. */
public final class ToyFormat implements Format {

  @Override
  public String name() {
    return "TOY";
  }

  @Override
  public List<String> endings() {
    return List.of("toy");
  }

  @Override
  public boolean recognises(byte[] content) {
    return new String(content, StandardCharsets.US_ASCII).startsWith("TOY\n");
  }

  @Override
  public Document read(byte[] content) {
    double[][] lines =
        new String(content, StandardCharsets.US_ASCII)
            .lines()
            .skip(1)
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    return new Toy(
        new SplineEntity(
            "curve",
            "",
            2,
            SplineCurve.of(KnotVector.of((int) lines[0][0], lines[1]), 2, lines[2])));
  }

  private record Toy(SplineEntity entity) implements Document {

    @Override
    public List<SplineEntity> splines() {
      return List.of(entity);
    }

    @Override
    public List<Entry> entries() {
      return List.of(
          new Entry("curve", "line 2", text(entity.spline()), "", new Entry.OfSpline(entity)));
    }

    @Override
    public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty) {
      String text =
          text(replacements.isEmpty() ? entity.spline() : replacements.get("curve").spline());
      return new Rewrite(
          out -> out.write(text.getBytes(StandardCharsets.US_ASCII)), List.of(), List.of());
    }

    private static String text(Spline curve) {
      return ("TOY\n"
              + curve.maxDegree()
              + "\n"
              + Arrays.toString(curve.knotVectors().get(0).toArray())
              + "\n"
              + Arrays.toString(curve.coordinates())
              + "\n")
          .replaceAll("[\\[\\],]", "");
    }
  }
}
