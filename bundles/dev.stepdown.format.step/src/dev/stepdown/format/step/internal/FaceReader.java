package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Opaque;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.Window;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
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
  private static final String DEGENERATE_TORUS = "DEGENERATE_TOROIDAL_SURFACE";

  private final Part21File file;
  private final GeometryReader geometry;

  private final Map<Integer, Vertex> vertices = new HashMap<>();
  private final Map<Integer, Edge> edges = new HashMap<>();

  private final Map<Edge, int[]> parameterCurves = new HashMap<>();

  /** The sides of polygons, by the records of their two ends in rising order. */
  private final Map<List<Integer>, Edge> sides = new HashMap<>();

  FaceReader(Part21File file, GeometryReader geometry) {
    this.file = file;
    this.geometry = geometry;
  }

  Source source(int record) {
    return new Source(file.id(record), file.line(record));
  }

  /** Reads a face, or a surface that stands for one. */
  Face face(int record, String name, Appearance appearance) throws FormatException {
    Instance instance = file.instance(record);
    if (!instance.has("ORIENTED_FACE")) {
      return plainFace(instance, name, appearance);
    }
    Value values = instance.part("ORIENTED_FACE");
    Face face = plainFace(values.get(-2).instance(), name, appearance);
    return isTrue(values.get(-1)) ? face : face.reversed();
  }

  static boolean isTrue(Value flag) {
    return flag.word().equals(".T.");
  }

  private Face plainFace(Instance instance, String name, Appearance appearance)
      throws FormatException {
    int record = instance.record();
    Source source = source(record).named(name);
    Optional<Attributes> face = Attributes.of(instance, "ADVANCED_FACE", "FACE_SURFACE");
    List<Loop> loops = new ArrayList<>();
    if (face.isPresent() || instance.has("FACE")) {
      int surface = face.isPresent() ? face.get().get(1).record() : record;
      for (Value bound : instance.attribute("FACE", 0).list()) {
        Instance use = bound.instance();
        Loop loop = loop(use.attribute("FACE_BOUND", 0).instance(), surface);
        loops.add(isTrue(use.attribute("FACE_BOUND", 1)) ? loop : loop.reversed());
      }
      return onItsSheet(
          new Face(
              source,
              face.isPresent() ? geometry.surface(surface) : planeOf(loops),
              Optional.empty(),
              face.isEmpty() || face.get().isTrue(2),
              loops,
              appearance),
          surface);
    }
    Surface surface = geometry.surface(record);
    Optional<Window> window = Optional.empty();
    if (instance.has("RECTANGULAR_TRIMMED_SURFACE") && !(surface instanceof Opaque)) {
      window =
          Optional.of(window(new Attributes(instance, "RECTANGULAR_TRIMMED_SURFACE"), surface));
      loops.add(Loop.around(source, surface, window.get()));
    } else {
      for (TrimmedCurve boundary : geometry.boundariesOf(record)) {
        loops.add(Loop.through(source, boundary.pieces(), List.of()));
      }
    }
    if (loops.isEmpty() && surface instanceof StoredSurface spline) {
      loops.add(Loop.around(source, surface, Window.of(spline.basis().toSpline())));
    }
    return new Face(source, surface, window, true, loops, appearance);
  }

  /** The flag of a degenerate torus picks its sheet, and the normal of either points out of it. */
  private Face onItsSheet(Face face, int surface) throws FormatException {
    boolean flagged =
        file.is(surface, DEGENERATE_TORUS)
            && face.surface() instanceof Torus torus
            && torus.isSpindle()
            && torus.majorRadius() > 0;
    if (!flagged) {
      return face.onSheetOfEdges();
    }
    return isTrue(file.instance(surface).part(DEGENERATE_TORUS).get(-1))
        ? face
        : face.onOtherSheet();
  }

  /**
   * A facet has no surface of its own. Its normal is that of its largest polygon, by Newell's
   * method.
   */
  static Plane planeOf(List<Loop> loops) {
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

  private Window window(Attributes of, Surface surface) throws FormatException {
    Affine scale = geometry.toParameters(surface);
    double[] first = scale.apply(of.number(1), of.number(3));
    double[] last = scale.apply(of.number(2), of.number(4));
    return Window.between(
        first[0],
        end(surface.domainU(), first[0], last[0], of.isTrue(5)),
        first[1],
        end(surface.domainV(), first[1], last[1], of.isTrue(6)));
  }

  /** A range that runs against its sense goes round by the seam. */
  private static double end(Domain domain, double from, double to, boolean forwards) {
    return domain.isPeriodic() && forwards != to > from
        ? to + (forwards ? 1 : -1) * domain.length()
        : to;
  }

  private Loop loop(Instance loop, int surface) throws FormatException {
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
              : withTrims(members.get(i).instance(), surface));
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
            any ->
                Edge.between(
                    source,
                    start,
                    end,
                    StoredCurve.of(
                        source, "", new Line(start.point(), end.point().minus(start.point()))),
                    true)),
        forwards);
  }

  /** A parameter curve that cannot be read is one that the file does not have. */
  private Coedge withTrims(Instance use, int surface) throws FormatException {
    Coedge coedge = coedge(use);
    List<Trim> trims = new ArrayList<>();
    for (int curve : parameterCurves.getOrDefault(coedge.edge(), new int[0])) {
      try {
        if (file.references(curve)[0] == surface) {
          trims.add(geometry.trim(curve));
        }
      } catch (FormatException broken) {
        return coedge;
      }
    }
    return new Coedge(coedge.edge(), coedge.forwards(), trims);
  }

  /** Returns an edge, a trimmed curve, or a point on a curve as a piece of no length. */
  Edge cutBy(int record) throws FormatException {
    if (file.is(record, "EDGE_CURVE")) {
      return edge(record);
    } else if (file.is(record, "TRIMMED_CURVE")) {
      return Edge.along(source(record), TrimmedCurve.whole(geometry.curve(record)));
    }
    Value point = file.instance(record).part("POINT_ON_CURVE");
    double t = point.get(-1).number();
    return Edge.along(
        source(record), new TrimmedCurve(geometry.curve(point.get(-2).record()), t, t));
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
      if (Kinds.isOutlined(file.types(of.get(2).record()))) {
        parameterCurves.put(
            edges.get(record),
            Arrays.stream(file.references(of.get(2).record()))
                .filter(
                    part ->
                        Kinds.isParameterCurve(file.types(part))
                            && file.references(part).length > 0)
                .toArray());
      }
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
