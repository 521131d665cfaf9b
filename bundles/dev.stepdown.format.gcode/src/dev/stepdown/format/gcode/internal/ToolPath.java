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
 * A rapid move cuts too if the tool is down or the beam on, so that the audit sees it.
 */
final class ToolPath {
  private final List<Figure> figures = new ArrayList<>();
  private final double[] words = new double['Z' + 1];
  private double unitMm = 1;
  private boolean hasHeight;
  private boolean switchedOn;
  private Vector3 at = Vector3.ZERO;

  private ToolPath() {}

  static List<Figure> of(String program) {
    ToolPath path = new ToolPath();
    List<String> lines = program.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).startsWith("G") || lines.get(i).startsWith("M")) {
        path.run(lines.get(i).split(" "), "line " + (i + 1));
      }
    }
    return path.figures;
  }

  private void run(String[] line, String place) {
    unitMm = line[0].equals("G20") ? LengthUnit.INCH.millimetres().doubleValue() : unitMm;
    Arrays.stream(line)
        .forEach(word -> words[word.charAt(0)] = unitMm * Double.parseDouble(word.substring(1)));
    hasHeight |= line.length > 1 && line[1].startsWith("Z");
    switchedOn = line[0].startsWith("M") ? line[0].equals("M3") : switchedOn;
    if (line.length < 2 || !line[1].startsWith("X")) {
      return;
    }
    Vector3 end = pair('X');
    Vector3 near = at.plus(pair('I'));
    Optional<Primitive> cut =
        switch (line[0]) {
          case "G0", "G1" -> bezier(at, end);
          case "G2", "G3" -> Optional.of(arc(near, end, line[0].equals("G3")));
          case "G5.1" -> bezier(at, near, end);
          case "G5" -> bezier(at, near, end.plus(pair('P')), end);
          default -> Optional.empty();
        };
    cut.filter(any -> hasHeight ? words['Z'] <= 0 : switchedOn)
        .ifPresent(curve -> figures.add(new Figure(place, "", "", curve)));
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
