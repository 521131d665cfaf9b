package dev.stepdown.drawing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Drawings in which thousands of pieces share a place. */
class CrowdTest {
  private static final int COUNT = 3000;

  private static Figure spoke(int index, double from) {
    double angle = Math.PI * index / COUNT;
    return new Figure(
        "line " + index,
        "",
        "",
        Polyline.between(
            new double[] {from * Math.cos(angle), from * Math.sin(angle)},
            new double[] {100 * Math.cos(angle), 100 * Math.sin(angle)}));
  }

  @Test
  void everyDoubleIsFoundAmongLinesThroughOneMiddle() {
    List<Piece> twice =
        IntStream.range(0, 2 * COUNT).mapToObj(i -> new Piece(spoke(i % COUNT, -100))).toList();
    assertArrayEquals(
        IntStream.range(COUNT, 2 * COUNT).toArray(), Doubles.in(twice, 1e-6).stream().toArray());
  }

  @Test
  void allSpokesOfAHubArePaired() {
    assertEquals(
        COUNT / 2,
        Outline.join(IntStream.range(0, COUNT).mapToObj(i -> spoke(i, 0)).toList()).size());
  }
}
