package dev.stepdown.quality.check;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Vertex;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds bodies of flat faces. Each face is a list of corners, anticlockwise from outside. */
final class Polyhedra {
  static final int[][] BOX = {
    {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}
  };

  private Polyhedra() {}

  /** The bits of a corner's number are its x, y and z. */
  static List<Vector3> corners(double x, double y, double z) {
    return IntStream.range(0, 8)
        .mapToObj(k -> new Vector3(x * (k & 1), y * (k >> 1 & 1), z * (k >> 2)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  static Affine anywhere(Random random) {
    Supplier<Vector3> any = () -> Vector3.of(random.doubles(3, -50, 50).toArray());
    return Axes.of(any.get(), any.get(), any.get()).toAffine();
  }

  /** Face k is "#k", and lies in the plane of its first three corners. */
  static List<Face> faces(List<Vector3> corners, boolean shared, int[]... loops) {
    Map<List<Integer>, Edge> edges = new HashMap<>();
    List<Face> faces = new ArrayList<>();
    for (int[] loop : loops) {
      Source source = new Source("#" + faces.size(), 0);
      IntFunction<Vertex> vertex =
          k -> new Vertex(new Source("v" + k + (shared ? "" : source.id()), 0), corners.get(k));
      List<Coedge> uses =
          IntStream.range(0, loop.length)
              .mapToObj(
                  i -> {
                    int low = Math.min(loop[i], loop[(i + 1) % loop.length]);
                    int high = Math.max(loop[i], loop[(i + 1) % loop.length]);
                    return new Coedge(
                        edges.computeIfAbsent(
                            List.of(low, high, shared ? 0 : faces.size()),
                            key ->
                                Edge.of(
                                    new Source("e" + key, 0),
                                    vertex.apply(low),
                                    vertex.apply(high),
                                    TrimmedCurve.segment(corners.get(low), corners.get(high)))),
                        low == loop[i]);
                  })
              .toList();
      Vector3 first = corners.get(loop[1]).minus(corners.get(loop[0]));
      faces.add(
          new Face(
              source,
              new Plane(
                  Axes.of(
                      corners.get(loop[0]),
                      first.cross(corners.get(loop[2]).minus(corners.get(loop[1]))),
                      first)),
              Optional.empty(),
              true,
              List.of(Loop.of(source, uses)),
              Appearance.PLAIN));
    }
    return faces;
  }

  static Body body(Body.Kind kind, List<Face> faces) {
    Source source = faces.get(0).source();
    return new Body(
        source,
        kind,
        List.of(new Shell(source, faces)),
        List.of(),
        Affine.IDENTITY,
        Appearance.PLAIN);
  }
}
