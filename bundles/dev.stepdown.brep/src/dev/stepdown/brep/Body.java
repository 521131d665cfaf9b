package dev.stepdown.brep;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A solid, a sheet of faces, or a wire. Its geometry keeps the file's own unit and coordinates.
 *
 * @param shells of a solid, the outer one and then its voids; all face away from the material
 * @param wire the edges that bound no face
 * @param toPart takes its coordinates to those of its part, in millimetres
 */
public record Body(
    Source source,
    Kind kind,
    List<Shell> shells,
    List<Edge> wire,
    Affine toPart,
    Appearance appearance) {
  /** What the file says that a body is. */
  public enum Kind {
    SOLID,
    SHEET,
    WIRE
  }

  public Body {
    shells = List.copyOf(shells);
    wire = List.copyOf(wire);
  }

  /** Makes a sheet of one face whose loops may run either way. */
  public static Body ofTrimmed(Face face, Affine toPart) {
    return new Body(
        face.source(),
        Kind.SHEET,
        List.of(new Shell(face.source(), List.of(face), Shell.Orientation.LOOPS_UNKNOWN)),
        List.of(),
        toPart,
        face.appearance());
  }

  public static Body ofCurves(
      Source source, List<TrimmedCurve> curves, Affine toPart, Appearance appearance) {
    return new Body(
        source,
        Kind.WIRE,
        List.of(),
        curves.stream().map(curve -> Edge.along(source, curve)).toList(),
        toPart,
        appearance);
  }

  public Body with(List<Shell> newShells) {
    return new Body(source, kind, newShells, wire, toPart, appearance);
  }

  /**
   * Tells whether it is one whole surface with no loops, as a format that has no topology gives it.
   */
  public boolean isBareSurface() {
    return kind == Kind.SHEET
        && faces().count() == 1
        && faces().allMatch(face -> face.loops().isEmpty());
  }

  public Stream<Face> faces() {
    return shells.stream().flatMap(shell -> shell.faces().stream());
  }

  /** Returns the edges of its wire and of its faces, a shared one as often as it is used. */
  public Stream<Edge> edges() {
    return Stream.concat(wire.stream(), faces().flatMap(Face::coedges).map(Coedge::edge));
  }

  /**
   * Returns the diagonal round the ends and middles of the edges of some bodies' faces, in the
   * millimetres of their part.
   */
  public static double sizeOf(List<Body> bodies) {
    double[] points =
        bodies.stream()
            .flatMapToDouble(
                body ->
                    body.faces()
                        .flatMap(Face::coedges)
                        .flatMap(coedge -> landmarks(coedge.edge()))
                        .flatMapToDouble(
                            point -> Arrays.stream(body.toPart.apply(point.toArray()))))
            .toArray();
    return points.length == 0 ? 0 : Box.around(3, points).diagonal();
  }

  /** A closed edge has only one vertex, which says nothing of its size. */
  private static Stream<Vector3> landmarks(Edge edge) {
    try {
      return edge.isCutByVertices() && edge.start() != edge.end()
          ? Stream.of(edge.start().point(), edge.end().point())
          : Stream.of(edge.start().point(), edge.curve().pointAt(edge.curve().span() / 2));
    } catch (GeometryException opaque) {
      return Stream.of(edge.start().point());
    }
  }

  /** Returns it with other faces in the place of each shell's. */
  public Body withFaces(Function<List<Face>, Stream<Face>> change) {
    return with(
        shells.stream().map(shell -> shell.with(change.apply(shell.faces()).toList())).toList());
  }

  /**
   * Returns it with some coedges in the place of each, in the faces that have an edge which passes
   * a test.
   */
  public Body rewired(
      Predicate<Edge> changes,
      BiFunction<Face, Coedge, Stream<Coedge>> pieces,
      UnaryOperator<Face> finish) {
    return withFaces(
        faces ->
            faces.stream()
                .map(
                    face ->
                        face.coedges().noneMatch(use -> changes.test(use.edge()))
                            ? face
                            : finish.apply(
                                face.with(
                                    face.sameSense(),
                                    face.loops().stream()
                                        .map(loop -> loop.replacing(use -> pieces.apply(face, use)))
                                        .toList()))));
  }
}
