package dev.stepdown.cli.internal;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A small DXF drawing, and the example made with it: a cam with a window and a keyway. */
final class DrawingModel {
  private final StringBuilder entities = new StringBuilder();
  private int handle = 0x30;

  DrawingModel add(String layer, SplineCurve curve, int flags) {
    entities.append(
        "0 SPLINE 5 %X 100 AcDbEntity 8 %s 100 AcDbSpline 210 0.0 220 0.0 230 1.0 70 %d 71 %d 72 %d 73 %d 74 0 "
            .formatted(
                handle++,
                layer,
                flags | 8 | (curve.isRational() ? 4 : 0),
                curve.degree(),
                curve.knots().toArray().length,
                curve.poleCount()));
    Arrays.stream(curve.knots().toArray())
        .forEach(knot -> entities.append("40 ").append(knot).append(' '));
    for (int i = 0; i < curve.poleCount(); i++) {
      entities.append(
          "10 "
              + curve.pole(i)[0]
              + " 20 "
              + curve.pole(i)[1]
              + " 30 0.0 "
              + (curve.isRational() ? "41 " + curve.weight(i) + " " : ""));
    }
    return this;
  }

  String file() {
    return ("0 SECTION 2 HEADER 9 $ACADVER 1 AC1015 9 $HANDSEED 5 100 9 $INSUNITS 70 4 0 ENDSEC 0"
            + " SECTION 2 ENTITIES "
            + entities
            + "0 ENDSEC 0 EOF ")
        .replace(' ', '\n');
  }

  static SplineCurve semicircle() {
    return SplineCurve.of(KnotVector.bezier(2, 0, 1, 2), 2, 0, -10, 10, -10, 10, 0, 10, 10, 0, 10)
        .withWeights(1, Math.sqrt(0.5), 1, Math.sqrt(0.5), 1);
  }

  static String cam() {
    double[] ring = {75, 0, 60, 35, 0, 45, -40, 35, -48, -10, -25, -45, 25, -40};
    SplineCurve outline =
        SplineCurve.of(
            KnotVector.of(5, IntStream.rangeClosed(-5, 12).asDoubleStream().toArray()),
            2,
            IntStream.range(0, 24).mapToDouble(k -> ring[k % ring.length]).toArray());
    SplineCurve keyway =
        SplineCurve.of(KnotVector.bezier(1, 0, 1, 2, 3), 2, 0, 10, -12, 4, -12, -4, 0, -10);
    SplineCurve window =
        SplineCurve.bezier(2, 22, 0, 30, 30, 55, 25, 50, 5, 55, -15, 30, -25, 22, 0);
    return new DrawingModel()
        .add("Outline", outline, 3)
        .add("Bore", semicircle(), 0)
        .add("Bore", keyway, 0)
        .add("Window", window, 1)
        .file();
  }
}
