package dev.stepdown.exchange.survey;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Survey;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.reduce.bezier.MeshReduction;
import dev.stepdown.reduce.mesh.Quarters;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Samples the parts that stand for one patch of a mesh. */
final class MeshSurvey {
  private static final int MAP_STEPS = 24;
  private static final int PART_STEPS = 6;

  /** The step of the differences that give normals. */
  private static final double STEP = 1e-5;

  private MeshSurvey() {}

  static Surveyor.Surveyed of(Change change) {
    Patch source = change.subdivision().orElseThrow().source();
    List<MeshReduction.Part> parts = change.subdivision().orElseThrow().parts();
    boolean triangle = source instanceof BezierTriangle;
    double[] steps =
        IntStream.rangeClosed(0, MAP_STEPS).mapToDouble(i -> (double) i / MAP_STEPS).toArray();
    double[] map = new double[steps.length * steps.length];
    double[] worst = {0, 0, 0};
    double turn = 0;
    int count = Math.max(PART_STEPS, (int) (2 * MAP_STEPS / Math.sqrt(parts.size())));
    for (MeshReduction.Part part : parts) {
      for (int k = 0; k < count * count; k++) {
        double s = (k / count + 0.5) / count;
        double t = (k % count + 0.5) / count * (triangle ? 1 - s : 1);
        double[] at = Quarters.inSource(part.corners(), s, t);
        double distance =
            Vectors.distance(source.pointAt(at[0], at[1]), part.patch().pointAt(s, t));
        // The map of a triangle is that of its rectangle with one edge collapsed.
        int cell =
            (int) Math.round(at[0] * MAP_STEPS) * steps.length
                + (int) Math.round(at[1] / (triangle ? 1 - at[0] : 1) * MAP_STEPS);
        map[cell] = Math.max(map[cell], distance);
        worst = distance > worst[2] ? new double[] {at[0], at[1], distance} : worst;
        turn =
            k % 5 == 0
                ? Math.max(
                    turn, Vectors.angle(normal(source, at[0], at[1]), normal(part.patch(), s, t)))
                : turn;
      }
    }
    Survey survey =
        new Survey(
            Survey.Role.FACE,
            Survey.Continuity.C2,
            parts.size() > 1 ? Survey.Continuity.C0 : Survey.Continuity.C2,
            Optional.of(new Length(worst[2])),
            List.of(worst[0], worst[1]),
            Arrays.stream(source.pointAt(worst[0], worst[1])).boxed().toList(),
            Optional.of(Math.toDegrees(turn)),
            Optional.empty());
    return new Surveyor.Surveyed(survey, new DeviationMap(steps, steps, map, false));
  }

  private static double[] normal(Patch patch, double u, double v) {
    double[] point = patch.pointAt(u, v);
    return Vectors.cross(
        Vectors.plus(patch.pointAt(u + STEP, v), -1, point),
        Vectors.plus(patch.pointAt(u, v + STEP), -1, point));
  }
}
