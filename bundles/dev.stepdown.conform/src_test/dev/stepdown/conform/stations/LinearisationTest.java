package dev.stepdown.conform.stations;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.stepdown.geometry.Affine;
import dev.stepdown.reduce.task.Hold;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** On flat faces the gaps and the kink are known in closed form. */
class LinearisationTest {
  private static final double SMALL = 1e-3;

  private static double[] predicted(Relation.Kind kind, double share, Map<String, Affine> maps) {
    return Joins.of(List.of(Hinge.body()), Hinge.IDS, 0.01)
        .all()
        .get(0)
        .relationsAt(share, false)
        .stream()
        .filter(relation -> relation.kind() == kind)
        .mapToDouble(
            relation -> {
              double[] sum = {relation.first(), relation.second()};
              for (Relation.Term term : relation.terms()) {
                double[] change = Hinge.change(term.id(), maps.get(term.id()), term.u(), term.v());
                Arrays.setAll(sum, row -> sum[row] + Hold.product(term.factors(), row, change));
              }
              return Hold.length(sum[0], sum[1], relation.oneWay());
            })
        .toArray();
  }

  @Property(tries = 30, seed = "1")
  void gapsAndKinksFollowLiftsAndTilts(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(5, -SMALL, SMALL).toArray();
    Map<String, Affine> maps =
        Map.of(
            "left",
            Hinge.moved(x[0], x[1]),
            "right",
            Hinge.moved(x[2], x[3]),
            "edge",
            Hinge.moved(x[4], 0));
    double share = random.nextDouble();
    assertArrayEquals(
        new double[] {Math.abs(x[4] - x[0]), Math.abs(x[4] - x[2])},
        predicted(Relation.Kind.GAP, share, maps),
        1e-12);
    assertArrayEquals(
        new double[] {Math.abs(Math.atan(x[1]) - Math.atan(x[3]))},
        predicted(Relation.Kind.KINK, share, maps),
        SMALL * SMALL * SMALL);
  }

  @Test
  void anEdgeThatSlidesSidewaysLeavesOnlyTheSurfaceThatEndsThere() {
    Map<String, Affine> maps =
        Map.of(
            "left",
            Affine.IDENTITY,
            "right",
            Affine.IDENTITY,
            "edge",
            Affine.of(1, 0, 0, SMALL, 0, 1, 0, 0, 0, 0, 1, 0));
    assertArrayEquals(new double[] {SMALL, 0}, predicted(Relation.Kind.GAP, 0.5, maps), 1e-12);
  }
}
