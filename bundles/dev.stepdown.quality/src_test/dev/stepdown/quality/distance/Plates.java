package dev.stepdown.quality.distance;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Window;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.points.PointSet;
import dev.stepdown.quality.points.Specimen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Builds test bodies from formulas. */
final class Plates {
  private static final Source HERE = new Source("#1", 1);

  private Plates() {}

  /** Returns a random rigid move. */
  static Affine anywhere(Random random) {
    return Affine.frame(
        random.doubles(3, -50, 50).toArray(),
        random.doubles(3, -1, 1).toArray(),
        random.doubles(3, -1, 1).toArray());
  }

  /**
   * Returns a flat rectangle from the origin, with round holes that are each given by x, y and a
   * radius.
   */
  static Body plate(double from, double to, double depth, double[]... holes) {
    Surface plane = new Plane(Axes.WORLD);
    List<Loop> loops = new ArrayList<>();
    loops.add(
        Loop.through(
            HERE,
            Loop.around(HERE, plane, Window.between(from, to, 0, depth)).coedges().stream()
                .map(use -> TrimmedCurve.segment(use.start().point(), use.end().point()))
                .toList(),
            List.of()));
    for (double[] hole : holes) {
      loops.add(
          Loop.through(
              HERE,
              List.of(
                  TrimmedCurve.whole(
                      Ellipse.circle(
                          Axes.of(new Vector3(hole[0], hole[1], 0), Vector3.Z, Vector3.X),
                          hole[2]))),
              List.of()));
    }
    return Body.ofTrimmed(
        new Face(HERE, plane, Optional.empty(), true, loops, Appearance.PLAIN), Affine.IDENTITY);
  }

  static Body solid(Surface closed) {
    return new Body(
        HERE,
        Body.Kind.SOLID,
        List.of(
            new Shell(
                HERE,
                List.of(
                    new Face(HERE, closed, Optional.empty(), true, List.of(), Appearance.PLAIN)))),
        List.of(),
        Affine.IDENTITY,
        Appearance.PLAIN);
  }

  static PointSet at(Affine place, Body... bodies) {
    return PointSet.of(
        Specimen.of(Arrays.stream(bodies).map(body -> PlacedBody.of(body, place)).toList(), 1e-6));
  }
}
