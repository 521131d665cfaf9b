package dev.stepdown.analytic;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.Meeting;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import dev.stepdown.geometry.work.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives the edges and vertices of some bodies the curves and places that suit the new surfaces. A
 * face whose joins cannot be held gives its surface up, and the rest is worked out again.
 */
final class Rejoining {
  private final Map<Edge, Junction> junctions;
  private final Map<Face, Elementary> surfaces;
  private final Allowance allowance;
  private final Predicate<Edge> mayChange;
  private final EdgeCurves curves;
  private final Map<Vertex, List<Junction>> corners = new LinkedHashMap<>();

  /** Outcomes by all that they depend on, since most edges are the same in the next round. */
  private final Map<List<Object>, Supplier<Optional<EdgeCurves.Outcome>>> known =
      new ConcurrentHashMap<>();

  private final Set<Vertex> pinned = new HashSet<>();
  private final Map<Edge, Optional<EdgeCurves.Conic>> conics = new ConcurrentHashMap<>();

  /**
   * Takes the new surfaces in a map, from which it removes those that are given up.
   *
   * @param met the edges that another meets without sharing them, which may move only by a quarter
   *     of the limit on gaps
   */
  Rejoining(
      Map<Edge, Junction> junctions,
      Map<Face, Elementary> surfaces,
      Predicate<Edge> mayChange,
      Set<Edge> met,
      Allowance allowance) {
    this.junctions = junctions;
    this.surfaces = surfaces;
    this.mayChange = mayChange;
    curves = new EdgeCurves(this::surfaceOf, met, allowance);
    this.allowance = allowance;
    junctions
        .values()
        .forEach(
            junction ->
                Stream.of(junction.edge().start(), junction.edge().end())
                    .distinct()
                    .forEach(
                        vertex ->
                            corners
                                .computeIfAbsent(vertex, none -> new ArrayList<>())
                                .add(junction)));
  }

  private Optional<Elementary> surfaceOf(Face face) {
    return Optional.ofNullable(surfaces.get(face));
  }

  private boolean isTouched(Junction junction) {
    return junction.faces().stream().anyMatch(surfaces::containsKey);
  }

  /** Returns the outcome of each edge that is touched in any way. */
  Map<Edge, EdgeCurves.Outcome> settle(ToDoubleFunction<Face> misfit) {
    while (true) {
      Workers.map(
          List.copyOf(junctions.values()),
          junction ->
              conics.computeIfAbsent(
                  junction.edge(),
                  any ->
                      curves.conicOf(
                          junction, mayChange.test(junction.edge()), isTouched(junction))));
      Map<Vertex, Vertex> moved = places();
      List<Junction> touched =
          junctions.values().stream()
              .filter(
                  each ->
                      isTouched(each)
                          || conics.get(each.edge()).isPresent()
                          || Stream.of(each.edge().start(), each.edge().end())
                              .anyMatch(vertex -> !moved.get(vertex).equals(vertex)))
              .toList();
      List<Optional<EdgeCurves.Outcome>> found =
          Workers.map(
              touched,
              junction -> {
                Vertex start = moved.get(junction.edge().start());
                Vertex end = moved.get(junction.edge().end());
                return known
                    .computeIfAbsent(
                        List.of(
                            junction,
                            start,
                            end,
                            conics.get(junction.edge()),
                            junction.faces().stream().map(surfaces::containsKey).toList()),
                        any ->
                            new Lazy<>(
                                () ->
                                    curves.outcomeOf(
                                        junction,
                                        conics.get(junction.edge()),
                                        start,
                                        end,
                                        mayChange.test(junction.edge()))))
                    .get();
              });
      Map<Edge, EdgeCurves.Outcome> outcomes = new LinkedHashMap<>();
      IntStream.range(0, touched.size())
          .forEach(
              i -> found.get(i).ifPresent(outcome -> outcomes.put(touched.get(i).edge(), outcome)));
      if (outcomes.size() == touched.size()) {
        return outcomes;
      }
      giveWay(
          touched.stream().filter(any -> !outcomes.containsKey(any.edge())).toList(),
          moved,
          misfit);
    }
  }

  private Map<Vertex, Vertex> places() {
    Map<Vertex, Vertex> moved = new HashMap<>();
    List<Vertex> all = List.copyOf(corners.keySet());
    Iterator<Vertex> places = Workers.map(all, this::placeOf).iterator();
    all.forEach(vertex -> moved.put(vertex, places.next()));
    return moved;
  }

  /** What has given way for one edge may have helped those next to it. */
  private void giveWay(
      List<Junction> failed, Map<Vertex, Vertex> moved, ToDoubleFunction<Face> misfit) {
    Set<Vertex> helped = new HashSet<>();
    for (Junction each : failed) {
      List<Vertex> ends = List.of(each.edge().start(), each.edge().end());
      if (ends.stream().noneMatch(helped::contains)) {
        helped.addAll(ends);
        giveWay(each, moved, misfit).forEach(helped::add);
      }
    }
  }

  /**
   * The conics at its vertices that lie on a spline give way first, then the moves of those
   * vertices, and then the worst face. Returns the vertices of that face.
   */
  private Stream<Vertex> giveWay(
      Junction junction, Map<Vertex, Vertex> moved, ToDoubleFunction<Face> misfit) {
    List<Vertex> ends = List.of(junction.edge().start(), junction.edge().end());
    List<Junction> around = ends.stream().flatMap(vertex -> corners.get(vertex).stream()).toList();
    List<Junction> optional =
        around.stream()
            .filter(
                each ->
                    each.edge().curve().basis() instanceof FreeFormCurve
                        && conics.getOrDefault(each.edge(), Optional.empty()).isPresent()
                        && !each.isBetweenAnalytic(this::surfaceOf))
            .toList();
    if (ends.stream().anyMatch(vertex -> !moved.get(vertex).equals(vertex))) {
      optional.forEach(each -> conics.put(each.edge(), Optional.empty()));
      pinned.addAll(optional.isEmpty() ? ends : List.of());
      return Stream.empty();
    }
    Optional<Face> worst =
        junction.faces().stream()
            .filter(surfaces::containsKey)
            .max(Comparator.comparingDouble(misfit));
    worst.ifPresentOrElse(this::giveUp, () -> conics.put(junction.edge(), Optional.empty()));
    return worst.stream().flatMap(Face::coedges).map(Coedge::start);
  }

  /**
   * Undoes what has changed a face: its own surface, or else its edges with all that has moved
   * them.
   */
  void restore(Face face) {
    if (surfaces.containsKey(face)) {
      giveUp(face);
      return;
    }
    List<Junction> own = face.coedges().map(use -> junctions.get(use.edge())).toList();
    own.stream()
        .flatMap(each -> each.faces().stream())
        .filter(surfaces::containsKey)
        .toList()
        .forEach(this::giveUp);
    own.forEach(each -> conics.put(each.edge(), Optional.empty()));
    face.coedges().map(Coedge::start).forEach(pinned::add);
  }

  private void giveUp(Face face) {
    surfaces.remove(face);
    face.coedges().map(Coedge::edge).forEach(conics::remove);
    face.coedges().map(Coedge::start).forEach(pinned::remove);
  }

  /**
   * A vertex goes to where its lines, conics and analytic faces meet, unless it is there to
   * rounding.
   */
  private Vertex placeOf(Vertex vertex) {
    List<Junction> around = corners.get(vertex);
    if (pinned.contains(vertex)
        || around.stream().anyMatch(each -> !mayChange.test(each.edge()))
        || around.stream()
            .noneMatch(each -> isTouched(each) || conics.get(each.edge()).isPresent())) {
      return vertex;
    }
    Vector3 point = vertex.point();
    List<Meeting.Side> sides = new ArrayList<>();
    for (Junction each : around) {
      Curve curve =
          conics.get(each.edge()).map(EdgeCurves.Conic::curve).orElse(each.edge().curve()).basis();
      if (!(curve instanceof FreeFormCurve)) {
        Tangents there = curve.tangentAt(ConicFit.parameterOf(curve, point));
        Axes axes = Axes.of(there.point(), there.alongU(), Vector3.X);
        Stream.of(axes.x(), axes.y())
            .forEach(normal -> sides.add(Junction.sideAcross(there.point(), normal)));
      }
      each.faces()
          .forEach(
              face ->
                  surfaceOf(face)
                      .or(() -> Elementary.of(face.surface()))
                      .ifPresent(surface -> sides.add(Junction.sideOn(surface, point))));
    }
    // Receivers know a pole or an apex only by a vertex that is exactly on it.
    around.stream()
        .flatMap(each -> each.faces().stream())
        .flatMap(face -> surfaceOf(face).stream())
        .filter(
            each -> each.kind() == Elementary.Kind.SPHERE || each.kind() == Elementary.Kind.CONE)
        .map(Elementary::axes)
        .filter(axes -> point.minus(axes.origin()).cross(axes.z()).length() <= allowance.reach())
        .forEach(
            axes ->
                sides.addAll(
                    List.of(
                        Junction.sideAcross(axes.origin(), axes.x()),
                        Junction.sideAcross(axes.origin(), axes.y()))));
    // Beside a spline, a vertex that is near enough stays, and any other keeps to the spline too.
    List<Meeting.Side> splines =
        around.stream().flatMap(each -> each.splineSidesAt(vertex, this::surfaceOf)).toList();
    if ((!splines.isEmpty() || around.stream().anyMatch(this::staysSpline))
        && Meeting.gapOf(point, sides) <= allowance.gap() / 4) {
      return vertex;
    }
    sides.addAll(splines);
    Vector3 settled = Meeting.near(point, sides);
    double way = settled.distanceTo(point);
    return way > allowance.exact()
            && around.stream().allMatch(each -> way <= curves.reachOf(each.edge()))
        ? new Vertex(vertex.source(), settled)
        : vertex;
  }

  private boolean staysSpline(Junction junction) {
    return conics.get(junction.edge()).isEmpty()
        && junction.edge().curve().basis() instanceof FreeFormCurve;
  }
}
