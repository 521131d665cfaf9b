package dev.stepdown.brep.mesh;

import dev.stepdown.geometry.algebra.Polygon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sorts the loops of a face into outlines and holes, and triangulates them. */
final class Polygons {
  private final double[] xs;
  private final double[] ys;
  private final Map<int[], Polygon> polygons = new IdentityHashMap<>();

  Polygons(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
  }

  /**
   * Takes the indices of each loop, which may run either way. A loop in another is a hole, and any
   * other an outline. The triangles run anticlockwise.
   *
   * @param tangled tells the ends of sides that cross another
   */
  int[] triangulate(List<int[]> loops, IntPredicate tangled) {
    Map<int[], List<int[]>> outlines = new LinkedHashMap<>();
    for (int[] loop :
        loops.stream()
            .filter(each -> each.length > 2)
            .sorted(Comparator.comparingDouble(each -> -Math.abs(area(each))))
            .toList()) {
      Optional<int[]> outline =
          outlines.keySet().stream().filter(each -> holds(each, loop)).findFirst();
      if (outline.isPresent()) {
        outlines.get(outline.get()).add(turned(loop, -1));
      } else {
        outlines.put(turned(loop, 1), new ArrayList<>());
      }
    }
    return outlines.entrySet().stream()
        .flatMapToInt(
            each -> Arrays.stream(EarClipping.of(xs, ys, each.getKey(), each.getValue(), tangled)))
        .toArray();
  }

  private int[] turned(int[] loop, int sense) {
    return area(loop) * sense >= 0
        ? loop
        : IntStream.range(0, loop.length).map(i -> loop[loop.length - 1 - i]).toArray();
  }

  private double area(int[] loop) {
    return polygonOf(loop).area();
  }

  /** A hole may touch its outline, so most of three corners decide. */
  private boolean holds(int[] outline, int[] loop) {
    return polygonOf(outline).countEnclosed(polygonOf(loop), 3) > 1;
  }

  private Polygon polygonOf(int[] loop) {
    return polygons.computeIfAbsent(
        loop,
        any ->
            Polygon.through(
                Arrays.stream(loop).mapToObj(i -> new double[] {xs[i], ys[i]}).toList()));
  }
}
