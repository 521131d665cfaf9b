package dev.stepdown.format.gcode.internal;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.units.LengthUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Follows a program of this bundle's own as a controller would, and gives the curves that it cuts.
 */
final class ToolPath {
  private final List<Figure> figures = new ArrayList<>();
  private final double[] words = new double['Z' + 1];
  private double unitMm = 1;
  private Vector3 at = Vector3.ZERO;

  private ToolPath() {}

  static List<Figure> of(String program) {
    ToolPath path = new ToolPath();
    List<String> lines = program.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).startsWith("G")) {
        path.run(lines.get(i).split(" "), "line " + (i + 1));
      }
    }
    return path.figures;
  }

  private void run(String[] line, String place) {
    unitMm = line[0].equals("G20") ? LengthUnit.INCH.millimetres().doubleValue() : unitMm;
    Arrays.stream(line)
        .forEach(word -> words[word.charAt(0)] = unitMm * Double.parseDouble(word.substring(1)));
    Vector3 end = pair('X');
    Vector3 near = at.plus(pair('I'));
    Optional<Primitive> cut =
        switch (line[0]) {
          case "G1" -> bezier(at, end);
          case "G2", "G3" -> Optional.of(arc(near, end, line[0].equals("G3")));
          case "G5.1" -> bezier(at, near, end);
          case "G5" -> bezier(at, near, end.plus(pair('P')), end);
          default -> Optional.empty();
        };
    cut.ifPresent(curve -> figures.add(new Figure(place, "", "", curve)));
    at = end;
  }

  private Vector3 pair(char first) {
    return new Vector3(words[first], words[first + 1], 0);
  }

  private static Optional<Primitive> bezier(Vector3... poles) {
    return Optional.of(
        Primitive.of(
            SplineCurve.bezier(
                3,
                Arrays.stream(poles)
                    .flatMapToDouble(pole -> Arrays.stream(pole.toArray()))
                    .toArray())));
  }

  private Primitive arc(Vector3 centre, Vector3 end, boolean anticlockwise) {
    Axes axes = Axes.of(centre, Vector3.Z.times(anticlockwise ? 1 : -1), at.minus(centre));
    Vector3 local = axes.toLocal(end);
    double radius = at.distanceTo(centre);
    return EllipticArc.of(radius, radius, 0, Math.PI - StrictMath.atan2(local.y(), -local.x()))
        .under(axes.toAffine());
  }
}
