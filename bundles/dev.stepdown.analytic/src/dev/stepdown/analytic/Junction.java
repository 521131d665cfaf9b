package dev.stepdown.analytic;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.Meeting;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import dev.stepdown.model.units.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One edge with its faces, sampled as it came. It says whether another curve between other surfaces
 * holds its join.
 */
final class Junction {
  private static final int LEAST_STEPS = 12;
  private static final int MOST_STEPS = 96;
  private static final double BESIDE_END = 2e-3;

  /** Faces that meet within this many radians may have been meant to be tangent. */
  private static final double NEARLY_TANGENT = 0.06;

  private final Edge edge;
  private final List<Face> faces = new ArrayList<>();
  private final Supplier<List<Station>> stations = new Lazy<>(this::sample);

  /** A place of the edge, with where each face is there and its outward normal. */
  private record Station(
      double t, Tangents curve, List<Meeting.Side> sides, List<Vector3> normals, double gap) {}

  /** The surfaces that some faces get. */
  interface Choice {
    Optional<Elementary> of(Face face);
  }

  private Junction(Edge edge) {
    this.edge = edge;
  }

  Edge edge() {
    return edge;
  }

  List<Face> faces() {
    return faces;
  }

  private List<Station> sample() {
    double[] cuts = edge.curve().domain().cuts(0, edge.curve().span());
    // A kink is mostly worst next to an end, at which itself a normal may vanish.
    return Arrays.stream(
            PointGrid.merged(
                PointGrid.bySpan(
                    cuts, Math.max(2, (LEAST_STEPS - 1) / (cuts.length - 1) + 1), MOST_STEPS),
                new double[] {
                  BESIDE_END * edge.curve().span(), (1 - BESIDE_END) * edge.curve().span()
                }))
        .mapToObj(this::stationAt)
        .toList();
  }

  private Station stationAt(double t) {
    Tangents there = edge.curve().tangentAt(t);
    List<Meeting.Side> sides =
        IntStream.range(0, faces.size())
            .mapToObj(k -> Meeting.Side.of(faces.get(k), edge, t))
            .toList();
    List<Tangents> feet = sides.stream().map(side -> side.footOf(there.point())).toList();
    return new Station(
        t,
        there,
        sides,
        IntStream.range(0, faces.size())
            .mapToObj(
                k ->
                    feet.get(k)
                        .alongU()
                        .cross(feet.get(k).alongV())
                        .unit()
                        .times(faces.get(k).sameSense() ? 1 : -1))
            .toList(),
        feet.stream().mapToDouble(foot -> foot.point().distanceTo(there.point())).max().orElse(0));
  }

  /** Returns the widest gap between the edge and its faces or its vertices, as it came. */
  double gap() {
    return stations.get().stream().mapToDouble(Station::gap).reduce(vertexGap(), Math::max);
  }

  private List<Station> inner() {
    return stations.get().subList(1, stations.get().size() - 1);
  }

  /** Returns three of its points if two faces are nearly tangent along it, and otherwise none. */
  List<Vector3> touchPoints() {
    List<Station> inner = faces.size() == 2 && faces.get(0) != faces.get(1) ? inner() : List.of();
    return inner.isEmpty()
            || inner.stream()
                .anyMatch(
                    each -> Math.abs(angle(each.normals, each.curve.alongU())) > NEARLY_TANGENT)
        ? List.of()
        : Stream.of(0, inner.size() / 3, inner.size() - 2)
            .map(k -> inner.get(k).curve.point())
            .toList();
  }

  /** Its sign tells convex from concave. */
  private static double angle(List<Vector3> normals, Vector3 along) {
    Vector3 turn = normals.get(0).cross(normals.get(1));
    return Math.copySign(
        StrictMath.atan2(turn.length(), normals.get(0).dot(normals.get(1))), turn.dot(along));
  }

  private Optional<Elementary> analytic(int index, Choice surfaces) {
    return surfaces.of(faces.get(index)).or(() -> Elementary.of(faces.get(index).surface()));
  }

  boolean isBetweenAnalytic(Choice surfaces) {
    return faces.size() == 2
        && IntStream.range(0, 2).allMatch(k -> analytic(k, surfaces).isPresent());
  }

  /**
   * A plane cuts a cylinder or a cone in an ellipse, and so do two cylinders of one radius each
   * other.
   */
  boolean mayBeEllipse(Choice surfaces) {
    List<Elementary> both =
        IntStream.range(0, faces.size())
            .mapToObj(k -> analytic(k, surfaces))
            .flatMap(Optional::stream)
            .sorted(Comparator.comparing(Elementary::kind))
            .toList();
    return both.size() == 2
        && (both.get(0).kind() == Elementary.Kind.PLANE
            ? both.get(1).kind() == Elementary.Kind.CYLINDER
                || both.get(1).kind() == Elementary.Kind.CONE
            : both.stream().allMatch(each -> each.kind() == Elementary.Kind.CYLINDER)
                && Math.abs(both.get(0).radius() / both.get(1).radius() - 1) < 1e-6);
  }

  /** Returns its sides at a parameter, on the new surfaces where there are any. */
  List<Meeting.Side> sidesAt(double t, Choice surfaces) {
    Vector3 point = edge.curve().pointAt(t);
    return faces.stream()
        .map(
            face ->
                surfaces
                    .of(face)
                    .map(surface -> sideOn(surface, point))
                    .orElseGet(() -> Meeting.Side.of(face, edge, t)))
        .toList();
  }

  /** Returns where its faces that stay splines are at one of its vertices. */
  Stream<Meeting.Side> splineSidesAt(Vertex vertex, Choice surfaces) {
    return IntStream.range(0, faces.size())
        .filter(k -> analytic(k, surfaces).isEmpty())
        .mapToObj(
            k ->
                Meeting.Side.of(
                    faces.get(k), edge, vertex.equals(edge.start()) ? 0 : edge.curve().span()));
  }

  static Meeting.Side sideAcross(Vector3 origin, Vector3 normal) {
    return new Meeting.Side(new Plane(Axes.of(origin, normal, Vector3.X)), new Parameters(0, 0));
  }

  static Meeting.Side sideOn(Elementary surface, Vector3 point) {
    Surface exact = surface.toSurface();
    return new Meeting.Side(exact, exact.parametersOf(point));
  }

  /**
   * Returns its stations, each moved to where its analytic faces meet. A spline face wavers, and so
   * has no say.
   */
  List<Vector3> settledPoints(Choice surfaces) {
    List<Elementary> own =
        IntStream.range(0, faces.size())
            .mapToObj(k -> analytic(k, surfaces))
            .flatMap(Optional::stream)
            .toList();
    // A seam goes exactly where its new surface starts.
    Optional<Meeting.Side> seam =
        faces.stream()
            .distinct()
            .filter(face -> faces.size() == 1 || faces.get(0) == faces.get(1))
            .filter(face -> surfaces.of(face).isPresent() && Seating.seamsOf(face).contains(edge))
            .map(face -> surfaces.of(face).orElseThrow().axes())
            .filter(
                axes ->
                    stations.get().stream()
                        .allMatch(
                            each ->
                                Math.abs(axes.toLocal(each.curve.point()).y())
                                    <= NEARLY_TANGENT * edge.length()))
            .map(axes -> sideAcross(axes.origin(), axes.y()))
            .findFirst();
    boolean tangent = own.size() == 2 && !touchPoints().isEmpty();
    return stations.get().stream()
        .map(
            each -> {
              Vector3 point =
                  tangent
                      ? contactNear(each.curve.point(), own.get(0), own.get(1))
                      : each.curve.point();
              return Meeting.near(
                  point,
                  Stream.concat(own.stream().map(surface -> sideOn(surface, point)), seam.stream())
                      .toList());
            })
        .toList();
  }

  /**
   * Tangent surfaces meet where the ball of the narrower pipe touches the other. Pipes of one
   * radius give no such point.
   */
  private static Vector3 contactNear(Vector3 point, Elementary one, Elementary other) {
    Elementary pipe =
        one.isPipe() && (!other.isPipe() || one.radius() <= other.radius()) ? one : other;
    Elementary rest = pipe == one ? other : one;
    Vector3 contact = pipe.isPipe() ? rest.footOf(pipe.spineAt(point)) : point;
    return contact.distanceTo(point) < NEARLY_TANGENT * pipe.radius()
            && Math.abs(pipe.distance(contact))
                <= Math.abs(pipe.distance(rest.footOf(point))) + 1e-7 * pipe.radius()
            && Math.abs(rest.radius() - pipe.radius()) > 1e-3 * pipe.radius()
        ? contact
        : point;
  }

  /**
   * Returns the gap of a new edge, or infinity if that is too wide or its faces have kinked.
   *
   * @param follow takes a parameter and a point of the old edge to the point of the new one
   * @param mostTurn how far a normal may turn, in radians, where a face meets one that does not
   *     share the edge
   */
  double gapOf(
      Edge other,
      BiFunction<Double, Vector3, Vector3> follow,
      Choice surfaces,
      Allowance allowance,
      double mostTurn) {
    double widest =
        Math.max(
            other.start().point().distanceTo(other.curve().start()),
            other.end().point().distanceTo(other.curve().end()));
    boolean hasSpline =
        other.curve().basis() instanceof FreeFormCurve
            || IntStream.range(0, faces.size()).anyMatch(k -> analytic(k, surfaces).isEmpty());
    // An edge whose faces stay has no need to change, and so may cost less.
    Allowance own =
        faces.stream().anyMatch(face -> surfaces.of(face).isPresent())
            ? allowance
            : allowance.tight();
    for (Station station : stations.get()) {
      Vector3 point =
          station.t == 0
              ? other.curve().start()
              : station.t == edge.curve().span()
                  ? other.curve().end()
                  : follow.apply(station.t, station.curve.point());
      List<Vector3> normals = new ArrayList<>();
      for (int k = 0; k < faces.size(); k++) {
        Optional<Elementary> surface = analytic(k, surfaces);
        Tangents foot = surface.isPresent() ? null : station.sides.get(k).footOf(point);
        widest =
            Math.max(
                widest,
                foot == null
                    ? Math.abs(surface.get().distance(point))
                    : foot.point().distanceTo(point));
        Vector3 normal =
            foot == null
                ? surface.get().normalAt(point)
                : foot.alongU().cross(foot.alongV()).unit();
        normals.add(normal.times(Math.signum(normal.dot(station.normals.get(k)))));
      }
      if (station.t > 0
          && station.t < edge.curve().span()
          && !holds(station, normals, allowance.kink() / 2, own.sharpest(hasSpline), mostTurn)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return widest <= own.widest(gap(), hasSpline) ? widest : Double.POSITIVE_INFINITY;
  }

  private boolean holds(
      Station station, List<Vector3> normals, double tangent, double sharpest, double mostTurn) {
    if (faces.size() != 2) {
      return IntStream.range(0, faces.size())
          .allMatch(k -> normals.get(k).cross(station.normals.get(k)).length() <= mostTurn);
    }
    double before = angle(station.normals, station.curve.alongU());
    double after = angle(normals, station.curve.alongU());
    return Math.abs(after) <= sharpest
        || Math.abs(before) > tangent
            && (before * after > 0 || Math.abs(before) > Math.PI - NEARLY_TANGENT);
  }

  /**
   * Says how a later state of the edge has broken its join, if it has. Each of its stations is held
   * against the same place of this one.
   */
  Optional<String> breachBy(Junction now, Allowance allowance) {
    boolean tangent =
        faces.size() == 2
            && now.faces.size() == 2
            && inner().stream()
                .allMatch(
                    each ->
                        Math.abs(angle(each.normals, each.curve.alongU())) <= allowance.kink() / 2);
    for (Station station : now.stations.get()) {
      Supplier<Station> before = () -> stationAt(edge.curve().parameterOf(station.curve.point()));
      if (station.gap > allowance.gap()
          && station.gap > Math.max(gap(), before.get().gap) + allowance.gap() / 2) {
        return Optional.of("has opened to " + Words.rounded(allowance.unitMm() * station.gap));
      } else if (tangent
          && station.t > 0
          && station.t < now.edge.curve().span()
          && Math.abs(angle(station.normals, station.curve.alongU())) > allowance.kink()
          && Math.abs(angle(before.get().normals, station.curve.alongU()))
              <= allowance.kink() / 2) {
        return Optional.of("is no longer tangent");
      }
    }
    return Optional.of("has left a vertex")
        .filter(any -> now.vertexGap() > Math.max(allowance.gap(), gap() + allowance.gap() / 2));
  }

  private double vertexGap() {
    return Math.max(
        edge.start().point().distanceTo(edge.curve().start()),
        edge.end().point().distanceTo(edge.curve().end()));
  }

  /** Returns the junction of each edge of some explicit bodies, in order. */
  static Map<Edge, Junction> allIn(List<Body> bodies) {
    Map<Edge, Junction> all = new LinkedHashMap<>();
    bodies.stream()
        .flatMap(Body::faces)
        .forEach(
            face ->
                face.coedges()
                    .forEach(
                        use -> all.computeIfAbsent(use.edge(), Junction::new).faces.add(face)));
    bodies.stream()
        .flatMap(body -> body.wire().stream())
        .forEach(edge -> all.computeIfAbsent(edge, Junction::new));
    return all;
  }
}
