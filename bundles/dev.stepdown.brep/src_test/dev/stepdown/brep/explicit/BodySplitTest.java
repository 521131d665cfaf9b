package dev.stepdown.brep.explicit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.brep.analysis.Solids;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A roof rises by 3 over 4 to its ridge, falls again, and is 2 wide. */
class BodySplitTest {
  private static final KnotVector RIDGE = KnotVector.bezier(1, 0, 1, 2);
  private static final Surface ROOF =
      StoredSurface.of(
          Solids.HERE,
          SplineSurface.of(
              RIDGE,
              KnotVector.bezier(1, 0, 1),
              3,
              0,
              0,
              0,
              0,
              2,
              0,
              4,
              0,
              3,
              4,
              2,
              3,
              8,
              0,
              0,
              8,
              2,
              0));
  private static final CutRule NO_CREASES =
      new CutRule() {
        @Override
        public double[] creases(Spline spline, int axis) {
          double[] breaks = spline.knotVectors().get(axis).breakpoints();
          return Arrays.copyOfRange(breaks, 1, breaks.length - 1);
        }

        @Override
        public boolean mustOpen(Spline spline, int axis) {
          return false;
        }
      };

  private static List<BodySplit.Cut> cuts(double from, double to, boolean mayCut) {
    Face face =
        Solids.face(
            ROOF,
            Loop.around(
                Solids.HERE, ROOF, new Window(new Parameters(from, 0), new Parameters(to, 1))));
    return new BodySplit(
            List.of(Body.ofTrimmed(face, Affine.IDENTITY)),
            NO_CREASES,
            any -> mayCut,
            new Fidelity(1e-6))
        .cuts();
  }

  private static double[] areas(double from, double to) {
    List<Face> pieces = cuts(from, to, true).get(0).pieces();
    pieces.forEach(piece -> assertFalse(Carrier.offends(piece.surface(), NO_CREASES)));
    return pieces.stream()
        .mapToDouble(
            piece -> BodySurvey.of(Body.ofTrimmed(piece, Affine.IDENTITY)).measure().area())
        .sorted()
        .toArray();
  }

  @Property(tries = 10, seed = "1")
  void aFaceIsCutAtItsCreaseAndKeepsItsArea(@ForAll long seed) {
    double[] reach = new Random(seed).doubles(2, 0.05, 1).sorted().toArray();
    assertArrayEquals(Vectors.scaled(10, reach), areas(1 - reach[0], 1 + reach[1]), 1e-6);
  }

  @Test
  void thePiecesShareTheRidge() {
    List<Face> pieces = cuts(0.5, 1.5, true).get(0).pieces();
    assertEquals(7, pieces.stream().flatMap(Face::coedges).map(Coedge::edge).distinct().count());
  }

  @Test
  void aFaceBesideTheCreaseOnlyGetsASmallerSurface() {
    assertArrayEquals(new double[] {5}, areas(0.25, 0.75), 1e-6);
  }

  @Test
  void aFaceThatItsFileCannotHoldInPiecesIsLeft() {
    assertEquals(List.of(), cuts(0.5, 1.5, false));
  }
}
