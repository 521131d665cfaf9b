package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.format.step.internal.part21.Strings;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.model.ModelExporter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes one explicit body with its colours and layers. */
final class BodyWriter {
  private static final String NO_NAME = "''";

  private final Instances out;
  private final GeometryWriter geometry;
  private final Styles styles;
  private final Body body;
  private final Map<Source, Integer> edgeColours;
  private final Map<Vertex, String> vertices = new HashMap<>();
  private final Map<Edge, String> edges = new HashMap<>();
  private final Map<Edge, List<Coedge>> withPcurves = new HashMap<>();

  /** The kinds of shape representation. */
  enum Form {
    ADVANCED_BREP,
    MANIFOLD_SURFACE,
    GEOMETRICALLY_BOUNDED_SURFACE,
    GEOMETRICALLY_BOUNDED_WIREFRAME;

    static Form of(Body body) {
      return switch (body.kind()) {
        case SOLID -> ADVANCED_BREP;
        case SHEET -> body.isBareSurface() ? GEOMETRICALLY_BOUNDED_SURFACE : MANIFOLD_SURFACE;
        case WIRE -> GEOMETRICALLY_BOUNDED_WIREFRAME;
      };
    }
  }

  BodyWriter(
      Instances out,
      GeometryWriter geometry,
      Styles styles,
      Body body,
      ModelExporter.Request request) {
    edgeColours = request.edgeColours();
    this.out = out;
    this.geometry = geometry;
    this.styles = styles;
    this.body = body;
    // A receiver projects on a plane exactly, and has to place a loop that leaves a surface's range
    // in its own way.
    body.faces()
        .filter(
            face ->
                !(face.surface() instanceof Plane)
                    && !face.loops().isEmpty()
                    && FaceSplits.isFlat(face))
        .flatMap(Face::coedges)
        .filter(coedge -> request.takesPcurve().test(Pcurves.of(coedge)))
        .forEach(
            coedge ->
                withPcurves.computeIfAbsent(coedge.edge(), none -> new ArrayList<>()).add(coedge));
  }

  /** Returns a solid, a surface model or a set of curves. */
  String write() {
    String name = Strings.encode(body.source().name());
    if (body.kind() == Body.Kind.WIRE) {
      List<String> curves =
          body.wire().stream()
              .map(edge -> geometry.bounded(edge.curve(), name, edge.source()))
              .toList();
      curves.forEach(curve -> styles.ofCurve(curve, body.appearance()));
      return out.add("GEOMETRIC_CURVE_SET", name, curves);
    } else if (body.isBareSurface()) {
      String surface =
          geometry.spline(
              name,
              ((FreeFormSurface) body.faces().findAny().orElseThrow().surface()).toSpline(),
              body.source());
      styles.ofSurface(surface, body.appearance(), Appearance.PLAIN);
      return out.add("GEOMETRIC_SET", name, List.of(surface));
    } else if (body.kind() == Body.Kind.SHEET) {
      String sheet =
          out.add(
              "SHELL_BASED_SURFACE_MODEL",
              name,
              body.shells().stream()
                  .map(
                      shell ->
                          shell(
                              shell.isClosed() ? "CLOSED_SHELL" : "OPEN_SHELL",
                              shell,
                              Appearance.PLAIN))
                  .toList());
      styles.ofSurface(sheet, body.appearance(), Appearance.PLAIN);
      return sheet;
    }
    String outer = shell("CLOSED_SHELL", body.shells().get(0), body.appearance());
    List<String> voids =
        body.shells().stream()
            .skip(1)
            .map(
                shell ->
                    out.add(
                        "ORIENTED_CLOSED_SHELL",
                        NO_NAME,
                        "*",
                        shell("CLOSED_SHELL", shell.reversed(), body.appearance()),
                        false))
            .toList();
    String solid =
        voids.isEmpty()
            ? out.add("MANIFOLD_SOLID_BREP", name, outer)
            : out.add("BREP_WITH_VOIDS", name, outer, voids);
    styles.ofSurface(solid, body.appearance(), Appearance.PLAIN);
    return solid;
  }

  private String shell(String type, Shell shell, Appearance holder) {
    return out.add(type, NO_NAME, shell.faces().stream().map(face -> face(face, holder)).toList());
  }

  private String face(Face face, Appearance holder) {
    String surface = geometry.surface(face.surface(), face.source());
    List<String> bounds =
        bounds(out, face, this::vertex, edge -> edges.computeIfAbsent(edge, this::edge));
    String name = face.source().name().equals(body.source().name()) ? "" : face.source().name();
    String id =
        out.add(
            face.surface() instanceof OffsetSurface ? "FACE_SURFACE" : "ADVANCED_FACE",
            Strings.encode(name),
            bounds,
            surface,
            face.sameSense());
    styles.ofSurface(id, face.appearance(), holder);
    return id;
  }

  /**
   * Writes the bounds of a face, given the names of its vertices and edges. A face that runs round
   * its surface has no outer one.
   */
  static List<String> bounds(
      Instances out, Face face, Function<Vertex, String> vertices, Function<Edge, String> edges) {
    boolean flat = FaceSplits.isFlat(face);
    List<String> bounds = new ArrayList<>();
    for (Loop loop : face.loops()) {
      String path =
          loop.coedges().isEmpty()
              ? out.add("VERTEX_LOOP", NO_NAME, vertices.apply(loop.apex().orElseThrow()))
              : out.add(
                  "EDGE_LOOP",
                  NO_NAME,
                  loop.coedges().stream()
                      .map(
                          use ->
                              out.add(
                                  "ORIENTED_EDGE",
                                  NO_NAME,
                                  "*",
                                  "*",
                                  edges.apply(use.edge()),
                                  use.forwards()))
                      .toList());
      bounds.add(
          out.add(
              bounds.isEmpty() && flat ? "FACE_OUTER_BOUND" : "FACE_BOUND", NO_NAME, path, true));
    }
    return bounds;
  }

  private String edge(Edge edge) {
    String curve = geometry.curve(edge.curve().basis(), NO_NAME, edge.source());
    List<Coedge> uses = withPcurves.getOrDefault(edge, List.of());
    List<String> surfaces =
        uses.stream()
            .map(use -> geometry.surface(use.trims().get(0).surface(), edge.source()))
            .toList();
    boolean oneSurface = uses.size() == 2 && surfaces.get(0).equals(surfaces.get(1));
    boolean seam = oneSurface && isSeam(uses.get(0), uses.get(1));
    int count = uses.size() > 2 ? 0 : oneSurface && !seam ? 1 : uses.size();
    List<String> pcurves =
        IntStream.range(0, count)
            .mapToObj(i -> geometry.pcurve(Pcurves.of(uses.get(i)), surfaces.get(i), edge.source()))
            .toList();
    String id =
        out.add(
            "EDGE_CURVE",
            NO_NAME,
            vertex(edge.start()),
            vertex(edge.end()),
            pcurves.isEmpty()
                ? curve
                : out.add(
                    seam ? "SEAM_CURVE" : "SURFACE_CURVE", NO_NAME, curve, pcurves, ".CURVE_3D."),
            true);
    Optional.ofNullable(edgeColours.get(edge.source()))
        .ifPresent(colour -> styles.ofEdge(id, colour));
    return id;
  }

  static boolean isSeam(Coedge one, Coedge other) {
    return IntStream.range(0, 2)
        .anyMatch(
            axis ->
                Math.abs(Pcurves.of(one).pole(0)[axis] - Pcurves.of(other).pole(0)[axis])
                    > Pcurves.domainOf(one.trims().get(0).surface(), axis).length() / 2);
  }

  private String vertex(Vertex vertex) {
    return vertices.computeIfAbsent(
        vertex, any -> out.add("VERTEX_POINT", NO_NAME, out.point(vertex.point().toArray())));
  }
}
