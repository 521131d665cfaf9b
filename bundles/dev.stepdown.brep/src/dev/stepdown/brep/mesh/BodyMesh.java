package dev.stepdown.brep.mesh;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The triangles of an explicit body. Each edge is divided once for all its faces, so the mesh of a
 * closed shell is closed too, also at seams and poles.
 *
 * @param faces those of a solid look outwards
 * @param lines the points of each edge of its faces or its wire, three numbers each, without seams
 * @param flaws why some faces have no triangles
 * @param deviation the largest distance from a face or an edge that was found
 */
public record BodyMesh(
    Body body, List<FaceMesh> faces, List<double[]> lines, List<Finding> flaws, double deviation) {
  /** So often the sides of a boundary that crosses itself are halved. */
  private static final int ROUNDS = 6;

  /** Loops that overlap by more than this share of a face bound nothing definite. */
  private static final double MOST_FOLDED = 0.1;

  /**
   * Triangulates an explicit body.
   *
   * @throws FaceException if a face cannot be given a seam, or an edge cannot be divided
   */
  public static BodyMesh of(Body explicit, Fineness asked) {
    double size = Body.sizeOf(List.of(explicit));
    FaceSplits splits = new FaceSplits(new Fidelity(asked.forSize(size).accuracy()).forSize(size));
    Body body = splits.withSeams(explicit);
    // Only its seam tells the size of a ball with one small hole.
    Fineness fineness = asked.forSize(Body.sizeOf(List.of(body)));
    return alongCreases(body, splits, fineness).orElseGet(() -> ofSeamed(body, fineness));
  }

  /**
   * Returns nothing if there is no crease, or if a face doubles back so that its pieces have no
   * inside.
   */
  private static Optional<BodyMesh> alongCreases(Body body, FaceSplits splits, Fineness fineness) {
    try {
      return Optional.of(CreaseCuts.of(body, splits, fineness))
          .filter(cut -> cut.faces().count() > body.faces().count())
          .map(cut -> ofSeamed(cut, fineness))
          .filter(mesh -> mesh.flaws.isEmpty());
    } catch (FaceException doublesBack) {
      return Optional.empty();
    }
  }

  private static BodyMesh ofSeamed(Body body, Fineness fineness) {
    List<Face> faces = body.faces().toList();
    Map<Edge, List<Coedge>> uses = new LinkedHashMap<>();
    body.wire().forEach(edge -> uses.put(edge, new ArrayList<>()));
    faces.stream()
        .flatMap(Face::coedges)
        .forEach(use -> uses.computeIfAbsent(use.edge(), none -> new ArrayList<>()).add(use));
    List<Edge> edges = List.copyOf(uses.keySet());
    List<EdgeDivision> divided =
        FaceException.inOrder(
            edges, Edge::source, edge -> new EdgeDivision(edge, uses.get(edge), fineness));
    Map<Edge, EdgeDivision> divisions = new HashMap<>();
    IntStream.range(0, edges.size()).forEach(i -> divisions.put(edges.get(i), divided.get(i)));
    untangle(faces, divisions);
    Map<Face, Finding> flaws = Collections.synchronizedMap(new IdentityHashMap<>());
    List<FaceMesh> meshes =
        Workers.map(
                faces,
                face -> {
                  try {
                    return Optional.of(meshOf(face, new Boundary(face, divisions::get), fineness));
                  } catch (GeometryException e) {
                    flaws.put(face, Finding.unreadable(face.source().toString(), e.getMessage()));
                    return Optional.<FaceMesh>empty();
                  }
                })
            .stream()
            .flatMap(Optional::stream)
            .toList();
    Set<Edge> seams = seamsOf(faces);
    return new BodyMesh(
        body,
        meshes,
        edges.stream()
            .filter(edge -> !seams.contains(edge))
            .map(edge -> divisions.get(edge).coordinates())
            .toList(),
        faces.stream().map(flaws::get).filter(Objects::nonNull).toList(),
        DoubleStream.concat(
                meshes.stream().mapToDouble(FaceMesh::deviation),
                divided.stream().mapToDouble(EdgeDivision::deviation))
            .max()
            .orElse(0));
  }

  /** Returns about the least number of triangles that a body needs, without making any. */
  public static double estimate(Body explicit, Fineness fineness) {
    return explicit
        .faces()
        .filter(face -> !(face.surface() instanceof Plane) && face.coedges().findAny().isPresent())
        .mapToDouble(
            face -> {
              Box window = Pcurves.boxOf(face.loops());
              Chart chart = Chart.of(face.surface(), window, fineness);
              return chart.x(window.max(0)) * chart.y(window.max(1));
            })
        .sum();
  }

  private static FaceMesh meshOf(Face face, Boundary boundary, Fineness fineness) {
    FaceMesher mesher = new FaceMesher(face, boundary, fineness);
    // In a sliver, the gaps of the file are enough to make its two sides cross.
    if (mesher.foldedShare() > MOST_FOLDED && !mesher.isSliver()) {
      throw new GeometryException("its loops cross themselves or each other");
    }
    FaceMesh mesh = mesher.refined();
    if (mesh.deviation() > fineness.chord()) {
      throw new GeometryException("no triangles were found that follow it within the tolerance");
    }
    return mesh;
  }

  private static void untangle(List<Face> all, Map<Edge, EdgeDivision> divisions) {
    List<Face> faces = all;
    for (int round = 0; round < ROUNDS && !faces.isEmpty(); round++) {
      Set<EdgeDivision> halved = new HashSet<>();
      for (List<Boundary.Side> sides :
          FaceException.inOrder(
              faces, Face::source, face -> new Boundary(face, divisions::get).crossings())) {
        sides.stream()
            .filter(side -> side.edge().halve(side.from(), side.to()))
            .forEach(side -> halved.add(side.edge()));
      }
      faces =
          all.stream()
              .filter(
                  face ->
                      face.coedges().anyMatch(use -> halved.contains(divisions.get(use.edge()))))
              .toList();
    }
  }

  /** A seam has the same face of the file on both sides. */
  private static Set<Edge> seamsOf(List<Face> faces) {
    Map<Edge, Source> first = new HashMap<>();
    Set<Edge> seams = new HashSet<>();
    faces.forEach(
        face ->
            face.coedges()
                .map(Coedge::edge)
                .filter(edge -> face.source().equals(first.putIfAbsent(edge, face.source())))
                .forEach(seams::add));
    return seams;
  }

  public long triangleCount() {
    return faces.stream().mapToLong(face -> face.triangles().length / 3).sum();
  }

  /** Returns the points of its faces and its lines. */
  public Stream<Vector3> points() {
    return Stream.concat(faces.stream().map(FaceMesh::points), lines.stream())
        .flatMap(
            all ->
                IntStream.range(0, all.length / 3)
                    .mapToObj(i -> new Vector3(all[3 * i], all[3 * i + 1], all[3 * i + 2])));
  }
}
