package dev.stepdown.brep.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Sphere;
import java.util.List;
import org.junit.jupiter.api.Test;

class TopologyCheckerTest {
  private final Edge top = Solids.rim(Axes.WORLD, 5, 3);
  private final Face[] drum =
      Solids.drum(Axes.WORLD, new Cylinder(Axes.WORLD, 3), Solids.rim(Axes.WORLD, 0, 3), top, 5);

  private static List<Criterion> defects(Face... faces) {
    return TopologyChecker.check(Solids.solid(faces), 1e-6).stream()
        .map(Finding::criterion)
        .toList();
  }

  @Test
  void aSoundSolidHasNoDefect() {
    assertEquals(List.of(), defects(drum));
  }

  @Test
  void aMissingFaceLeavesAFreeEdge() {
    assertEquals(List.of(Criterion.FREE_EDGE), defects(drum[0], drum[1]));
  }

  @Test
  void aFaceThatIsInsideOutIsFound() {
    assertEquals(
        List.of(Criterion.WRONG_ORIENTATION), defects(drum[0], drum[1].reversed(), drum[2]));
  }

  @Test
  void aThirdFaceMakesAnEdgeNonManifold() {
    assertEquals(
        List.of(Criterion.NON_MANIFOLD_EDGE),
        defects(drum[0], drum[1], drum[2], Solids.lid(Axes.WORLD, 5, top)));
  }

  @Test
  void aLoopThatStopsShortIsOpen() {
    Edge arc = Solids.edge(Ellipse.circle(Axes.WORLD, 1), 0, 6);

    assertEquals(
        List.of(Criterion.OPEN_LOOP, Criterion.FREE_EDGE), defects(Solids.lid(Axes.WORLD, 0, arc)));
  }

  @Test
  void anEdgeAlongAPoleIsNotFree() {
    Edge pole = Solids.rim(Axes.WORLD, 1, 0);

    assertEquals(List.of(), defects(Solids.face(new Sphere(Axes.WORLD, 1), Solids.loop(pole))));
  }
}
