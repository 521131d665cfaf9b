package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Vertex;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.CompositeCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads the faces of one representation. Those that share an edge or a vertex get the same object.
 */
final class FaceReader {
  private final Part21File file;
  private final GeometryReader geometry;
  private final Appearances appearances;
  private final Map<Integer, Vertex> vertices = new HashMap<>();
  private final Map<Integer, Edge> edges = new HashMap<>();

  /** The sides of polygons, by the records of their two ends in rising order. */
  private final Map<List<Integer>, Edge> sides = new HashMap<>();

  FaceReader(Part21File file, GeometryReader geometry, Appearances appearances) {
    this.file = file;
    this.geometry = geometry;
    this.appearances = appearances;
  }

  Source source(int record) {
    return new Source(file.id(record), file.line(record));
  }

  /** Reads a face, or a surface that stands for one. */
  Face face(int record) throws FormatException {
    Instance instance = file.instance(record);
    if (!instance.has("ORIENTED_FACE")) {
      return plainFace(instance);
    }
    Value values = instance.part("ORIENTED_FACE");
    Face face = plainFace(values.get(-2).instance());
    return isTrue(values.get(-1)) ? face : face.reversed();
  }

  static boolean isTrue(Value flag) {
    return flag.word().equals(".T.");
  }

  private Face plainFace(Instance instance) throws FormatException {
    int record = instance.record();
    Optional<Attributes> face = Attributes.of(instance, "ADVANCED_FACE", "FACE_SURFACE");
    List<Loop> loops = new ArrayList<>();
    if (face.isPresent() || instance.has("FACE")) {
      for (Value bound : instance.attribute("FACE", 0).list()) {
        Loop loop = loop(bound.instance().attribute("FACE_BOUND", 0).instance());
        loops.add(isTrue(bound.instance().attribute("FACE_BOUND", 1)) ? loop : loop.reversed());
      }
      return new Face(
          source(record),
          face.isPresent() ? geometry.surface(face.get().get(1).record()) : planeOf(loops),
          face.isEmpty() || face.get().isTrue(2),
          loops,
          appearances.of(record));
    }
    Surface surface = geometry.surface(record);
    if (instance.has("CURVE_BOUNDED_SURFACE")) {
      for (Value boundary : instance.attribute("CURVE_BOUNDED_SURFACE", 1).list()) {
        Curve curve = geometry.curve(boundary.record());
        loops.add(
            Loop.through(
                source(boundary.record()),
                curve instanceof CompositeCurve chain
                    ? chain.segments()
                    : List.of(geometry.bounded(boundary.record()))));
      }
    } else if (instance.has("RECTANGULAR_TRIMMED_SURFACE")) {
      loops.add(window(new Attributes(instance, "RECTANGULAR_TRIMMED_SURFACE"), surface));
    }
    return new Face(source(record), surface, true, loops, appearances.of(record));
  }

  /**
   * A facet has no surface of its own. Its normal is that of its largest polygon, by Newell's
   * method.
   */
  private static Plane planeOf(List<Loop> loops) {
    Vector3 origin =
        loops.stream()
            .flatMap(loop -> loop.coedges().stream())
            .map(side -> side.start().point())
            .findFirst()
            .orElse(Vector3.ZERO);
    Vector3 normal =
        loops.stream()
            .map(
                loop ->
                    loop.coedges().stream()
                        .map(
                            side ->
                                side.start()
                                    .point()
                                    .minus(origin)
                                    .cross(side.end().point().minus(origin)))
                        .reduce(Vector3.ZERO, Vector3::plus))
            .max(Comparator.comparingDouble(Vector3::length))
            .orElse(Vector3.ZERO);
    return new Plane(Axes.of(origin, normal, Vector3.X));
  }

  private Loop window(Attributes of, Surface surface) throws FormatException {
    Affine scale = geometry.toParameters(surface);
    double[] first = scale.apply(of.number(1), of.number(3));
    double[] last = scale.apply(of.number(2), of.number(4));
    double[] us = range(surface.domainU(), first[0], last[0], of.isTrue(5));
    double[] vs = range(surface.domainV(), first[1], last[1], of.isTrue(6));
    return Loop.around(
        source(of.instance().record()),
        surface,
        new Parameters(us[0], vs[0]),
        new Parameters(us[1], vs[1]));
  }

  private static double[] range(Domain domain, double from, double to, boolean forwards) {
    double end =
        domain.isPeriodic() && forwards != to > from
            ? to + (forwards ? 1 : -1) * domain.length()
            : to;
    return new double[] {Math.min(from, end), Math.max(from, end)};
  }

  private Loop loop(Instance loop) throws FormatException {
    Source source = source(loop.record());
    if (loop.has("VERTEX_LOOP")) {
      return Loop.at(source, vertex(loop.part("VERTEX_LOOP").get(-1)));
    }
    List<Coedge> coedges = new ArrayList<>();
    List<Value> members = loop.part(loop.has("POLY_LOOP") ? "POLY_LOOP" : "PATH").get(-1).list();
    for (int i = 0; i < members.size(); i++) {
      coedges.add(
          loop.has("POLY_LOOP")
              ? side(source, members.get(i), members.get((i + 1) % members.size()))
              : coedge(members.get(i).instance()));
    }
    return Loop.of(source, coedges);
  }

  private Coedge side(Source source, Value from, Value to) throws FormatException {
    boolean forwards = from.record() < to.record();
    Vertex start = vertex(forwards ? from : to);
    Vertex end = vertex(forwards ? to : from);
    return new Coedge(
        sides.computeIfAbsent(
            Stream.of(from.record(), to.record()).sorted().toList(),
            any -> new Edge(source, start, end, TrimmedCurve.segment(start.point(), end.point()))),
        forwards);
  }

  Coedge coedge(Instance use) throws FormatException {
    if (!use.has("ORIENTED_EDGE")) {
      return new Coedge(edge(use.record()), true);
    }
    Value values = use.part("ORIENTED_EDGE");
    return new Coedge(edge(values.get(-2).record()), isTrue(values.get(-1)));
  }

  private Edge edge(int record) throws FormatException {
    if (!edges.containsKey(record)) {
      Attributes of =
          Attributes.of(file.instance(record), "EDGE_CURVE")
              .orElseThrow(() -> file.error(record, "it is no edge with a curve"));
      edges.put(
          record,
          Edge.between(
              source(record),
              vertex(of.get(0)),
              vertex(of.get(1)),
              geometry.curve(of.get(2).record()),
              of.isTrue(3)));
    }
    return edges.get(record);
  }

  /** The corner of a polygon is a bare point. */
  private Vertex vertex(Value reference) throws FormatException {
    int record = reference.record();
    if (!vertices.containsKey(record)) {
      vertices.put(
          record,
          new Vertex(
              source(record),
              GeometryReader.point(
                  file.is(record, "CARTESIAN_POINT")
                      ? reference
                      : reference.parameters("VERTEX_POINT").get(-1))));
    }
    return vertices.get(record);
  }
}
