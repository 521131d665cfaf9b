package dev.stepdown.repair;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.analysis.FaceSize;
import dev.stepdown.brep.analysis.TopologyChecker;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.GeometryException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Removes the faces that are narrower than a limit, where their neighbours can be sewn over them.
 */
final class Slivers {
  private static final int SAMPLES = 8;

  private Slivers() {}

  static Workpiece removed(Workpiece given, double limit) {
    Workpiece work = given;
    Set<Source> slivers =
        FaceSize.ofEach(given.faces().toList()).stream()
            .filter(size -> size.width() < limit)
            .map(size -> size.face().source())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    for (Source source : slivers) {
      // An earlier removal may have given it other edges.
      Optional<Face> face = work.faces().filter(each -> each.source().equals(source)).findFirst();
      work = face.isPresent() ? without(work, face.get(), slivers) : work;
    }
    return work;
  }

  private static Workpiece without(Workpiece work, Face face, Set<Source> slivers) {

    // Among others like it, it must lie along a face that stays.
    List<Edge> staying =
        work.faces()
            .filter(other -> !slivers.contains(other.source()))
            .flatMap(Face::coedges)
            .map(Coedge::edge)
            .distinct()
            .filter(
                edge ->
                    face.coedges()
                        .map(Coedge::edge)
                        .anyMatch(
                            own ->
                                own.middle().distanceTo(edge.middle())
                                    <= own.length() + edge.length() + work.distance()))
            .toList();
    double reach = reachOf(face, staying);
    if (!(reach <= work.distance())) {
      return work;
    }
    try {
      Workpiece trial =
          work.without(
                  List.of(face),
                  List.of(
                      Workpiece.mend(
                          Criterion.NARROW_FACE,
                          face.source().as("face"),
                          Region.of(face).landmark(),
                          reach,
                          "removed")))
              .sewn();
      return trial.freeEdgeCount()
                  <= work.freeEdgeCount()
                      + (isAmong(face, work, slivers) ? face.coedges().count() : 0)
              && trial.solidCount() >= work.solidCount()
              && trial.bodies().size() <= work.bodies().size()
              && twistedIn(trial) <= twistedIn(work)
          ? trial
          : work;
    } catch (GeometryException cannotBeSewn) {
      return work;
    }
  }

  /** Returns how far its border gets from the edges that will stay. */
  private static double reachOf(Face face, List<Edge> staying) {
    return face.coedges()
        .map(Coedge::edge)
        .filter(edge -> !staying.contains(edge))
        .flatMap(
            edge ->
                IntStream.rangeClosed(0, SAMPLES)
                    .mapToObj(k -> edge.curve().pointAt(edge.curve().span() * k / SAMPLES)))
        .mapToDouble(
            point ->
                staying.stream()
                    .map(Edge::curve)
                    .mapToDouble(curve -> curve.pointAt(curve.parameterOf(point)).distanceTo(point))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY))
        .max()
        .orElse(staying.isEmpty() ? Double.POSITIVE_INFINITY : 0);
  }

  private static long twistedIn(Workpiece work) {
    return work.bodies().stream()
        .flatMap(body -> body.shells().stream())
        .filter(shell -> !TopologyChecker.isOriented(shell))
        .count();
  }

  /** A shell that is all slivers encloses nothing, and may be opened on its way out. */
  private static boolean isAmong(Face face, Workpiece work, Set<Source> slivers) {
    return work.bodies().stream()
        .filter(body -> body.faces().anyMatch(each -> each == face))
        .flatMap(Body::faces)
        .map(Face::source)
        .allMatch(slivers::contains);
  }
}
