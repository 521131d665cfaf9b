package dev.stepdown.repair;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.analysis.FaceSize;
import dev.stepdown.brep.explicit.Corners;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.explicit.Sewing;
import dev.stepdown.brep.explicit.VertexClusters;
import dev.stepdown.brep.layout.FaceLayout;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Merges the two vertices of each edge that is shorter than a limit. So it does with a spike, which
 * is a sewn edge within the distance that a neighbour runs back over. The curves of its neighbours
 * stay, so it leaves a gap no wider than it was long.
 */
final class TinyEdges {
  /** Directions whose product is below this turn back. */
  private static final double BACK = -0.5;

  private final Fidelity fidelity;
  private final VertexClusters vertices;
  private final Set<Edge> dropped = new HashSet<>();
  private final Map<Edge, Edge> rebuilt = new HashMap<>();

  private TinyEdges(double limit, Fidelity fidelity) {
    this.fidelity = fidelity;
    vertices = new VertexClusters(limit);
  }

  static Workpiece merged(Workpiece work, double limit) {
    Map<Edge, List<Loop>> loops = new LinkedHashMap<>();
    Set<Edge> wanted = candidates(work, limit);
    work.faces()
        .flatMap(face -> face.loops().stream())
        .forEach(
            loop ->
                loop.coedges().stream()
                    .map(Coedge::edge)
                    .filter(wanted::contains)
                    .forEach(
                        edge -> loops.computeIfAbsent(edge, none -> new ArrayList<>()).add(loop)));
    TinyEdges tiny = new TinyEdges(work.distance(), work.fidelity());
    List<Finding> mends = new ArrayList<>();
    loops.forEach(
        (edge, around) -> {
          if (around.stream().allMatch(loop -> tiny.canSpare(loop, edge))
              && tiny.vertices.merge(List.of(List.of(edge.start(), edge.end())))) {
            tiny.dropped.add(edge);
            mends.add(
                Workpiece.mend(
                    Criterion.TINY_EDGE,
                    edge.source().as("edge"),
                    edge.middle(),
                    Math.max(edge.length(), edge.start().point().distanceTo(edge.end().point())),
                    "merged"));
          }
        });
    return work.with(work.bodies().stream().map(tiny::appliedTo).toList(), mends);
  }

  /** What is left of a loop must still bound something, which two lines do not. */
  private boolean canSpare(Loop loop, Edge edge) {
    List<Edge> rest =
        loop.coedges().stream()
            .map(Coedge::edge)
            .filter(other -> other != edge && !dropped.contains(other))
            .toList();
    return rest.size() > 2
        || rest.size() == 2 && rest.stream().anyMatch(other -> !other.curve().isStraight());
  }

  private Body appliedTo(Body body) {
    return body.rewired(
        edge -> dropped.contains(edge) || onMerged(edge) != edge,
        (face, use) ->
            dropped.contains(use.edge())
                ? Stream.empty()
                : Stream.of(new Coedge(onMerged(use.edge()), use.forwards(), use.trims())),
        face -> Corners.closed(FaceLayout.of(face), fidelity));
  }

  private Edge onMerged(Edge edge) {
    return rebuilt.computeIfAbsent(edge, any -> vertices.onCentres(edge, fidelity));
  }

  private static boolean isSpike(List<Coedge> uses, int index) {
    return IntStream.of(index + uses.size() - 1, index)
        .anyMatch(
            i -> {
              TrimmedCurve before = uses.get(i % uses.size()).curve();
              return before
                      .derivativeAt(before.span(), 1)
                      .unit()
                      .dot(uses.get((i + 1) % uses.size()).curve().derivativeAt(0, 1).unit())
                  < BACK;
            });
  }

  private static Set<Edge> candidates(Workpiece work, double limit) {
    Set<Source> sewn =
        work.sewings().stream()
            .flatMap(each -> each.seams().stream())
            .map(Sewing.Seam::edge)
            .collect(Collectors.toSet());
    List<Loop> all = work.faces().flatMap(face -> face.loops().stream()).toList();
    Set<Edge> wanted =
        all.stream()
            .flatMap(
                loop ->
                    IntStream.range(0, loop.coedges().size())
                        .filter(
                            i -> {
                              Edge edge = loop.coedges().get(i).edge();
                              return edge.length() < limit
                                  || edge.length() <= work.distance()
                                      && sewn.contains(edge.source())
                                      && isSpike(loop.coedges(), i);
                            })
                        .mapToObj(i -> loop.coedges().get(i).edge()))
            .collect(Collectors.toCollection(HashSet::new));
    // In a face that is hardly wider, such an edge is part of the shape.
    FaceSize.ofEach(
            work.faces()
                .filter(
                    face ->
                        face.coedges()
                            .map(Coedge::edge)
                            .anyMatch(edge -> wanted.contains(edge) && edge.length() >= limit))
                .toList())
        .forEach(
            size ->
                size.face()
                    .coedges()
                    .map(Coedge::edge)
                    .filter(edge -> edge.length() >= Math.max(limit, size.width() / 4))
                    .forEach(wanted::remove));
    return wanted;
  }
}
