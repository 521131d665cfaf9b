package dev.stepdown.geometry.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.geometry.Box;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BoxTreeTest {
  @Property(tries = 60, seed = "25")
  void findsWhatTryingEveryBoxFinds(@ForAll long seed, @ForAll @IntRange(max = 300) int count) {
    Random random = new Random(seed);
    // Whole numbers make many boxes coincide or just touch.
    List<Box> boxes =
        IntStream.rangeClosed(0, count)
            .mapToObj(i -> Box.around(3, random.ints(6, 0, 6).asDoubleStream().toArray()))
            .toList();
    Box probe = boxes.get(count);
    assertArrayEquals(
        IntStream.range(0, count)
            .filter(
                i ->
                    IntStream.range(0, 3)
                        .allMatch(
                            axis ->
                                boxes.get(i).min(axis) <= probe.max(axis)
                                    && boxes.get(i).max(axis) >= probe.min(axis)))
            .toArray(),
        BoxTree.of(boxes.subList(0, count)).touching(probe));
  }

  @Test
  void aPolygonKnowsItsAreaAndItsInside() {
    Polygon ell = new Polygon(new double[] {0, 0, 2, 0, 2, 1, 1, 1, 1, 3, 0, 3});
    assertEquals(4, ell.area());
    assertEquals(
        List.of(1, 0, 0), List.of(ell.winding(0.5, 2), ell.winding(1.5, 2), ell.winding(-1, 0.5)));
  }
}
