package dev.stepdown.conform.joins;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.conform.stations.Hinge;
import dev.stepdown.geometry.Affine;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class JoinBudgetTest {
  private static final JoinLimits LIMITS = JoinLimits.of(0.01, Optional.empty(), Optional.empty());
  private static final Set<String> FACES = Set.of("left", "right");

  /** Returns how many times a small move of a spline its holds allow. */
  private static double allowed(String id, Affine move, Set<String> now, Set<String> later) {
    JoinBudget budget =
        new JoinBudget(
            new PartJoins(Hinge.part(), 1, Hinge.IDS, 0.01), LIMITS, Map.of(), now, later);
    return 1
        / budget.tracksOf(id).stream()
            .flatMap(track -> track.at(0.5).stream())
            .mapToDouble(hold -> hold.excess(Hinge.change(id, move, hold.u(), hold.v())))
            .max()
            .orElseThrow();
  }

  private static void assertMostOf(double limit, double used) {
    assertTrue(used > 0.7 * limit && used < limit, used + " of " + limit);
  }

  @Test
  void splinesOfOneStageShareALimitAndUseMostOfIt() {
    Affine lift = Hinge.moved(1, 0);
    assertMostOf(
        0.001,
        allowed("left", lift, Hinge.IDS, Set.of()) + allowed("edge", lift, Hinge.IDS, Set.of()));
    Affine tilt = Hinge.moved(0, 1);
    assertMostOf(
        Math.toRadians(0.5),
        allowed("left", tilt, FACES, Set.of()) + allowed("right", tilt, FACES, Set.of()));
  }

  @Test
  void aFaceLeavesRoomForAnEdgeThatIsStillToCome() {
    double alone = allowed("left", Hinge.moved(1, 0), FACES, Set.of());
    double first = allowed("left", Hinge.moved(1, 0), FACES, Set.of("edge"));
    assertMostOf(0.001, alone);
    assertMostOf(alone, first);
  }
}
