package dev.stepdown.drawing;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.model.units.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The size of a drawing, by which a wrong unit shows. */
public final class Extents {
  private static final int SAMPLES = 16;

  private Extents() {}

  /** Measures placed curves at samples. */
  public static String noteOn(List<Figure> figures) {
    DoubleStream.Builder points = DoubleStream.builder();
    for (Figure figure : figures) {
      if (figure.placed() instanceof Polyline lines) {
        Arrays.stream(lines.points()).forEach(points);
      } else if (figure.placed() instanceof PlainCurve curve) {
        PlaneBeziers pieces = new PlaneBeziers(curve.toSpline());
        for (int k = 0; k < pieces.size() * (SAMPLES + 1); k++) {
          double[] at = pieces.at(k / (SAMPLES + 1), (double) (k % (SAMPLES + 1)) / SAMPLES);
          points.add(at[0]).add(at[1]).add(0);
        }
      }
    }
    double[] all = points.build().toArray();
    Box box = Box.around(3, all.length == 0 ? new double[3] : all);
    return "Size of the drawing: "
        + Words.rounded(box.max(0) - box.min(0))
        + " by "
        + Words.rounded(box.max(1) - box.min(1))
        + ".";
  }
}
