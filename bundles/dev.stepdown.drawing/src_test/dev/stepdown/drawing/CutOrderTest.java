package dev.stepdown.drawing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CutOrderTest {
  private static Figure ring(double x, double y, double radius) {
    return new Figure(
        "", "", "", EllipticArc.of(radius, radius, 0, 2 * Math.PI).under(Affine.shift(x, y, 0)));
  }

  private static Figure line(double... points) {
    return new Figure(
        "",
        "",
        "",
        new Polyline(
            IntStream.range(0, points.length / 2 * 3)
                .mapToDouble(k -> k % 3 == 2 ? 0 : points[k / 3 * 2 + k % 3])
                .toArray()));
  }

  private static double lengthOf(Stream<PlainCurve> curves) {
    return curves
        .mapToDouble(
            curve ->
                curve instanceof EllipticArc arc
                    ? arc.majorRadius() * arc.sweep()
                    : Vectors.distance(curve.tip(0), curve.tip(1)))
        .sum();
  }

  @Property(tries = 20, seed = "1")
  void ringsAreCutFromTheInsideOutAndPartAfterPart(@ForAll long seed) {
    List<Figure> rings =
        IntStream.range(0, 75)
            .mapToObj(k -> ring(k % 5 * 10, k / 5 % 5 * 10, 1 + k / 25))
            .collect(Collectors.toList());
    Collections.shuffle(rings, new Random(seed));
    List<Outline> order = CutOrder.of(Outline.join(rings), 0.01);
    assertEquals(
        IntStream.range(0, 75).mapToObj(k -> 1L + k % 3).toList(),
        order.stream()
            .map(each -> Math.round(((EllipticArc) each.segments().get(0)).majorRadius()))
            .toList());
    double travel =
        IntStream.range(1, 75)
            .mapToDouble(k -> Vectors.distance(order.get(k - 1).tip(1), order.get(k).tip(0)))
            .sum();
    // The parts are 10 apart, so a tour without a detour is 24 times that, and 2 within each part.
    assertTrue(travel < 1.3 * (240 + 50), () -> "" + travel);
  }

  @Property(tries = 100, seed = "1")
  void piecesOfOneLineOrCircleLeaveTheirUnion(@ForAll long seed, @ForAll boolean round) {
    Random random = new Random(seed);
    BitSet covered = new BitSet();
    List<Figure> pieces = new ArrayList<>();
    for (int k = 0; k < 5; k++) {
      int from = random.nextInt(60);
      int count = 1 + random.nextInt(25);
      IntStream.range(from, from + count).forEach(step -> covered.set(round ? step % 60 : step));
      PlainCurve curve =
          round
              ? EllipticArc.of(
                  30 / Math.PI, 30 / Math.PI, from * Math.PI / 30, count * Math.PI / 30)
              : line(0.6 * from, 0.8 * from, 0.6 * (from + count), 0.8 * (from + count)).curve();
      pieces.add(new Figure("", "", "", random.nextBoolean() ? curve : curve.reversed()));
    }
    assertEquals(
        covered.cardinality(),
        lengthOf(
            CutOrder.of(Outline.join(new Tidying(pieces, 0.01, false, false).figures()), 0.01)
                .stream()
                .flatMap(each -> each.segments().stream())),
        1e-9);
  }

  @Test
  void aSideThatTwoPartsShareIsCutOnce() {
    List<Outline> order =
        CutOrder.of(
            Outline.join(
                List.of(line(0, 0, 4, 0, 4, 4, 0, 4, 0, 0), line(4, 1, 6, 1, 6, 3, 4, 3, 4, 1))),
            0.01);
    assertEquals(16 + 6, lengthOf(order.stream().flatMap(each -> each.segments().stream())), 1e-12);
  }

  @Property(tries = 50, seed = "1")
  void stubsStayOutOfTheOutlineInAnyOrder(@ForAll long seed) {
    List<Figure> pieces =
        new ArrayList<>(
            List.of(
                line(0, 0, 6, 0),
                line(6, 0, 6, 4),
                line(6, 4, 0, 4),
                line(0, 4, 0, 0),
                line(6, 0, 7, -1),
                line(7, -1, 9, -1),
                line(1, 5, 0, 4)));
    Collections.shuffle(pieces, new Random(seed));
    assertEquals(
        List.of("Outlines: 1 closed, 2 stubs, 0 open."),
        new Tidying(pieces, 0.01, false, false).notes());
  }
}
