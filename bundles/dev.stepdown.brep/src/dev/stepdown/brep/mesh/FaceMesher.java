package dev.stepdown.brep.mesh;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Triangulates one face. It fills the boundary with triangles in (u, v), and then adds points
 * wherever a side or a triangle is too far from the surface. It adds none on the boundary.
 */
final class FaceMesher {
  private static final int MAX_NODES = 2_000_000;
  private static final double FLAT = 1e-9;
  private static final int MAX_PROBES = 6;
  private static final int CRAMPED_PER_CORNER = 20;

  /** Sides that are shorter in the chart lie across a jump of the surface, which no point mends. */
  private static final double SHORTEST_SQUARED = 1e-12;

  /** The inside of a triangle may use this share of the chord, since samples miss its peak. */
  private static final double INSIDE_SHARE = 0.9;

  /** A boundary may span this many times the range of its surface. */
  private static final double MOST_OVERHANG = 10;

  private final Face face;
  private final Surface surface;
  private final Fineness fineness;
  private final List<Boundary.Corner> corners;
  private final List<Node> nodes = new ArrayList<>();
  private final BitSet atPole = new BitSet();
  private final Map<Long, Double> passed = new HashMap<>();
  private final Chart chart;
  private final Triangulation mesh;
  private double deviation;
  private int crampedPoints;

  FaceMesher(Face face, Boundary boundary, Fineness fineness) {
    this.face = face;
    this.fineness = fineness;
    surface = face.surface();
    corners = boundary.loops().stream().flatMap(List::stream).toList();
    List<int[]> loops = new ArrayList<>();
    for (List<Boundary.Corner> loop : boundary.loops()) {
      loops.add(IntStream.range(nodes.size(), nodes.size() + loop.size()).toArray());
      for (int i = 0; i < loop.size(); i++) {
        Boundary.Corner corner = loop.get(i);
        atPole.set(
            nodes.size(),
            corner.side().isEmpty()
                || loop.get((i + loop.size() - 1) % loop.size()).side().isEmpty());
        nodes.add(Node.on(surface, corner.u(), corner.v()));
      }
    }
    double[] flat =
        nodes.stream().flatMapToDouble(node -> DoubleStream.of(node.u(), node.v())).toArray();
    if (flat.length == 0 || !Arrays.stream(flat).allMatch(Double::isFinite)) {
      throw new GeometryException("it has no boundary that can be followed");
    }
    Box window = Box.around(2, flat);
    if (isFarOutside(window, 0) || isFarOutside(window, 1)) {
      throw new GeometryException("its boundary runs far outside its surface");
    }
    chart = Chart.of(surface, window, fineness);
    double[] xs = nodes.stream().mapToDouble(node -> chart.x(node.u())).toArray();
    double[] ys = nodes.stream().mapToDouble(node -> chart.y(node.v())).toArray();
    Set<Boundary.Corner> crossed =
        boundary.crossedSides().stream().flatMap(Arrays::stream).collect(Collectors.toSet());
    mesh =
        new Triangulation(
            xs,
            ys,
            new Polygons(xs, ys)
                .triangulate(loops, i -> !crossed.isEmpty() && crossed.contains(corners.get(i))));
  }

  /** The chart of such a window is so askew that refining would take minutes. */
  private boolean isFarOutside(Box window, int axis) {
    Domain domain = Pcurves.domainOf(surface, axis);
    return domain.isBounded()
        && !domain.isPeriodic()
        && window.max(axis) - window.min(axis) > MOST_OVERHANG * domain.length();
  }

  /**
   * Returns the share of the triangles' area in (u, v) that runs the wrong way, as where loops
   * cross.
   */
  double foldedShare() {
    int[] all = mesh.triangles();
    double[] areas =
        IntStream.range(0, all.length / 3)
            .mapToDouble(t -> mesh.area(all[3 * t], all[3 * t + 1], all[3 * t + 2]))
            .toArray();
    return -Arrays.stream(areas).filter(area -> area < 0).sum()
        / Math.max(Double.MIN_NORMAL, Arrays.stream(areas).map(Math::abs).sum());
  }

  /** Tells whether the face is nowhere much wider than the chord, as far as its area shows. */
  boolean isSliver() {
    int[] all = mesh.triangles();
    double area = 0;
    for (int k = 0; k < all.length; k += 3) {
      Node corner = nodes.get(all[k]);
      Tangents at =
          surface.tangentsAt(
              surface.domainU().inside(corner.u()), surface.domainV().inside(corner.v()));
      area +=
          Math.abs(mesh.area(all[k], all[k + 1], all[k + 2]))
              * at.alongU().cross(at.alongV()).length()
              / 2;
    }
    double size =
        Box.around(
                3,
                corners.stream()
                    .flatMapToDouble(corner -> Arrays.stream(corner.point().toArray()))
                    .toArray())
            .diagonal();
    return area / chart.scaleU() / chart.scaleV() <= 2 * fineness.chord() * size;
  }

  FaceMesh refined() {
    for (int triangle = mesh.nextChanged();
        triangle >= 0 && !(surface instanceof Plane);
        triangle = mesh.nextChanged()) {
      if (nodes.size() > MAX_NODES) {
        throw new GeometryException(
            "the tolerance would give it more than " + 2 * MAX_NODES + " triangles");
      }
      if (!splitsSide(triangle) && !(surface instanceof Rotational)) {
        probeInside(triangle);
      }
    }
    return result();
  }

  /**
   * Beside a flat triangle a point helps only if the side is really far from the surface, and not
   * only from its own middle in (u, v). So few such points are allowed that the work always ends.
   */
  private boolean needsPoint(int side) {
    if (passes(mesh.start(side), mesh.end(side))) {
      return false;
    } else if (mesh.canSplit(side)) {
      return true;
    }
    Node from = nodes.get(mesh.start(side));
    Node to = nodes.get(mesh.end(side));
    Vector3 middle = from.point().plus(to.point()).times(0.5);
    double distance = heightOf(middle, (from.u() + to.u()) / 2, (from.v() + to.v()) / 2);
    if (distance > fineness.side() && crampedPoints++ < CRAMPED_PER_CORNER * corners.size()) {
      return true;
    }
    passed.put(keyOf(mesh.start(side), mesh.end(side)), distance);
    return false;
  }

  /** Returns the distance of a point from the surface near some parameters. */
  private double heightOf(Vector3 point, double u, double v) {
    return surface.footNear(point, new Parameters(u, v), 0).point().distanceTo(point);
  }

  private static long keyOf(int a, int b) {
    return Triangulation.key(Math.min(a, b), Math.max(a, b));
  }

  /** Of the sides that are too far from the surface, the longest is halved. */
  private boolean splitsSide(int triangle) {
    int worst = -1;
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (mesh.isInner(side)
          && mesh.squaredLength(side) > (worst < 0 ? SHORTEST_SQUARED : mesh.squaredLength(worst))
          && needsPoint(side)) {
        worst = side;
      }
    }
    if (worst >= 0) {
      nodes.add(
          Node.between(surface, nodes.get(mesh.start(worst)), nodes.get(mesh.end(worst)), 0.5));
      mesh.splitSide(worst);
    }
    return worst >= 0;
  }

  private boolean passes(int a, int b) {
    long key = keyOf(a, b);
    if (passed.containsKey(key)) {
      return true;
    }
    Node from = seenFrom(a, nodes.get(b));
    Node to = seenFrom(b, nodes.get(a));
    int steps =
        surface instanceof Rotational
            ? 2
            : fineness.effort()
                * Math.min(
                    MAX_PROBES,
                    2
                        + Math.max(
                                cuts(surface.domainU(), from.u(), to.u()),
                                cuts(surface.domainV(), from.v(), to.v()))
                            / 2
                            * 2);
    // A side with an inflection is furthest from the surface beside its middle, as its end normals
    // tell.
    Vector3 chord = to.point().minus(from.point());
    double distance = steps > 2 ? 0 : Math.abs(chord.dot(from.normal().plus(to.normal()))) / 20;
    double turn = from.turnTo(to);
    for (int i = 1; i < steps && !fineness.rejects(distance, turn); i++) {
      distance = Math.max(distance, distanceAt(from, to, (double) i / steps));
    }
    if (fineness.rejects(distance, turn)
        || runsRound(surface.domainU(), to.u() - from.u())
        || runsRound(surface.domainV(), to.v() - from.v())) {
      return false;
    }
    passed.put(key, distance);
    return true;
  }

  /** A line of (u, v) may curve within a flat face, and the side then still lies on the face. */
  private double distanceAt(Node from, Node to, double share) {
    Node between = Node.between(surface, from, to, share);
    double distance = between.point().distanceToChord(from.point(), to.point());
    boolean flat =
        between.turnTo(from) < FLAT && between.turnTo(to) < FLAT && between.normal().length() > 0;
    return flat
        ? Math.max(
            Math.abs(between.point().minus(from.point()).dot(between.normal())),
            Math.abs(between.point().minus(to.point()).dot(between.normal())))
        : distance;
  }

  /**
   * A pole has many places in (u, v), and the straight way to another node starts at one of them.
   */
  private Node seenFrom(int index, Node other) {
    Node own = nodes.get(index);
    for (int axis = 0; axis < 2 && atPole.get(index); axis++) {
      Node moved =
          Node.on(surface, axis == 0 ? other.u() : own.u(), axis == 0 ? own.v() : other.v());
      if (moved.point().distanceTo(own.point()) <= fineness.side() / 4
          && (moved.u() != own.u() || moved.v() != own.v())) {
        return moved;
      }
    }
    return own;
  }

  private static boolean runsRound(Domain domain, double step) {
    return domain.isPeriodic() && Math.abs(step) > 0.6 * domain.length();
  }

  private static int cuts(Domain domain, double a, double b) {
    return domain.cuts(Math.min(a, b), Math.max(a, b)).length - 2;
  }

  /** A surface may bulge inside a triangle whose sides all lie on it. */
  private void probeInside(int triangle) {
    int[] at = {
      mesh.start(3 * triangle), mesh.start(3 * triangle + 1), mesh.start(3 * triangle + 2)
    };
    Node a = nodes.get(at[0]);
    Node b = nodes.get(at[1]);
    Node c = nodes.get(at[2]);
    Vector3 normal = b.point().minus(a.point()).cross(c.point().minus(a.point())).unit();
    int across =
        Math.min(
            cuts(
                surface.domainU(),
                Math.min(a.u(), Math.min(b.u(), c.u())),
                Math.max(a.u(), Math.max(b.u(), c.u()))),
            cuts(
                surface.domainV(),
                Math.min(a.v(), Math.min(b.v(), c.v())),
                Math.max(a.v(), Math.max(b.v(), c.v()))));
    int steps = 2 + fineness.effort() + Math.min(2 * MAX_PROBES, across / 2);
    Node worst = a;
    double furthest = 0;
    for (int i = 1; i < steps - 1; i++) {
      for (int j = 1; i + j < steps; j++) {
        Node probe =
            Node.on(
                surface,
                a.u() + (i * (b.u() - a.u()) + j * (c.u() - a.u())) / steps,
                a.v() + (i * (b.v() - a.v()) + j * (c.v() - a.v())) / steps);
        Vector3 flat =
            a.point()
                .plus((double) i / steps, b.point().minus(a.point()))
                .plus((double) j / steps, c.point().minus(a.point()));
        // A thin triangle can stand askew, so that the surface leaves it sideways.
        double distance =
            fineness.effort() == 1
                ? Math.abs(probe.point().minus(a.point()).dot(normal))
                : heightOf(flat, probe.u(), probe.v());
        worst = distance > furthest ? probe : worst;
        furthest = Math.max(furthest, distance);
      }
    }
    if (furthest > INSIDE_SHARE * fineness.chord()
        && !mesh.isFlat(triangle)
        && mesh.area(at[0], at[1], at[2]) > SHORTEST_SQUARED) {
      nodes.add(worst);
      mesh.splitTriangle(triangle, chart.x(worst.u()), chart.y(worst.v()));
    } else if (furthest <= INSIDE_SHARE * fineness.chord()) {
      deviation = Math.max(deviation, furthest);
    }
  }

  private Vector3 pointOf(int index) {
    return index < corners.size() ? corners.get(index).point() : nodes.get(index).point();
  }

  /** Triangles along a pole have no area in space, and are left out. */
  private FaceMesh result() {
    int[] all = mesh.triangles();
    IntStream.Builder kept = IntStream.builder();
    for (int k = 0; k < all.length; k += 3) {
      Vector3 a = pointOf(all[k]);
      Vector3 b = pointOf(all[k + 1]);
      Vector3 c = pointOf(all[k + 2]);
      if (!a.equals(b) && !b.equals(c) && !c.equals(a)) {
        kept.add(all[k]).add(all[k + 1]).add(all[k + 2]);
      }
    }
    double[] points = new double[3 * nodes.size()];
    double[] normals = new double[3 * nodes.size()];
    double[] parameters = new double[2 * nodes.size()];
    for (int i = 0; i < nodes.size(); i++) {
      System.arraycopy(pointOf(i).toArray(), 0, points, 3 * i, 3);
      System.arraycopy(nodes.get(i).normal().toArray(), 0, normals, 3 * i, 3);
      parameters[2 * i] = nodes.get(i).u();
      parameters[2 * i + 1] = nodes.get(i).v();
    }
    if (!Arrays.stream(points).allMatch(Double::isFinite)) {
      throw new GeometryException("its numbers are too large");
    }
    // On a quadric the middle of a triangle is up to 4/3 as far off as its sides.
    double sides =
        passed.values().stream().reduce(0.0, Math::max)
            * (surface instanceof Rotational ? 4.0 / 3 : 1);
    FaceMesh made =
        new FaceMesh(
            face, points, normals, parameters, kept.build().toArray(), Math.max(deviation, sides));
    return face.sameSense() ? made : made.turned();
  }
}
