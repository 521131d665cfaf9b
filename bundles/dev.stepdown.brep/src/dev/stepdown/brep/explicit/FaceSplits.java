package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Rotational;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts faces of an explicit body along lines of constant u or v, and splits the edges of their
 * neighbours to match.
 */
public final class FaceSplits {
  /** What is within so many accuracies of a line lies on it, so no piece is narrower than that. */
  private static final double LEAST = 20;

  /** A loop may reach this share of a spline's range beyond its seam. */
  private static final double OVERHANG = 1e-4;

  private final double least;
  private final Fidelity fidelity;

  public FaceSplits(Fidelity fidelity) {
    least = LEAST * fidelity.accuracy();
    this.fidelity = fidelity;
  }

  double least() {
    return least;
  }

  /**
   * Returns the pieces of each face in turn. Their edges are shared as those of the faces were.
   *
   * @param splits gets the cuts of the edges
   * @throws FaceException if a face cannot be cut
   */
  public List<List<Face>> cut(
      List<Face> faces, Function<Face, Optional<Strips>> plan, EdgeSplits splits) {
    Map<Face, Optional<Strips>> planned = new IdentityHashMap<>();
    for (Face face : faces) {
      planned.put(face, plan.apply(face));
      planned
          .get(face)
          .ifPresent(
              strips ->
                  face.coedges()
                      .forEach(
                          coedge ->
                              strips
                                  .crossings(Pcurves.of(coedge), least)
                                  .forEach(t -> splits.add(coedge.edge(), t, least))));
    }
    faces.stream().flatMap(Face::coedges).forEach(coedge -> splits.piecesOf(coedge.edge()));
    return FaceException.inOrder(
        faces,
        face ->
            planned
                .get(face)
                .map(strips -> FaceCutter.cut(splits.applyTo(face), strips, least, fidelity))
                .orElseGet(() -> List.of(splits.applyTo(face))));
  }

  /**
   * Gives each face that runs round its surface a seam, so that all its loops close in (u, v) and
   * lie on the surface's own range.
   */
  public Body withSeams(Body body) {
    List<Shell> shells = new ArrayList<>();
    for (Shell shell : body.shells()) {
      List<Face> faces =
          FaceException.inOrder(shell.faces(), face -> SphereAxes.clearOfEdges(face, fidelity));
      // A ring with only holes needs two seams. After those, no piece may lie across that of a
      // spline.
      for (Function<Face, Optional<Strips>> plan :
          List.<Function<Face, Optional<Strips>>>of(
              FaceSplits::missingSeamOf,
              FaceSplits::missingSeamOf,
              face -> ownSeamOf(face, 0),
              face -> ownSeamOf(face, 1))) {
        faces = cut(faces, plan);
      }
      shells.add(new Shell(shell.source(), faces));
    }
    return body.with(shells);
  }

  /**
   * Halves each face of a closed surface that runs from pole to pole and more than half-way round.
   * In space its loop bounds the other lune just as well, and receivers tend to take the smaller.
   */
  public Body withoutWideLunes(Body body) {
    if (body.faces().noneMatch(face -> halvesOfLune(face).isPresent())) {
      return body;
    }
    return body.withFaces(faces -> cut(faces, FaceSplits::halvesOfLune).stream());
  }

  private static Optional<Strips> halvesOfLune(Face face) {
    return IntStream.range(0, 2)
        .mapToObj(axis -> halvesOfLune(face, axis))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<Strips> halvesOfLune(Face face, int axis) {
    Domain round = Pcurves.domainOf(face.surface(), axis);
    if (face.surface() instanceof Rotational || !round.isPeriodic() || face.loops().isEmpty()) {
      return Optional.empty();
    }
    Loop outer = face.loops().get(0);
    if (outer.coedges().stream().map(Coedge::edge).distinct().count() < 2
        || !isFlat(face)
        || Pcurves.closings(outer).stream().flatMap(Optional::stream).count() < 2) {
      return Optional.empty();
    }
    Box box = Pcurves.boxOf(List.of(outer));
    return Optional.of(new Strips(face.surface(), axis, List.of(box.middle(axis)), false))
        .filter(any -> box.max(axis) - box.min(axis) > round.length() / 2);
  }

  /** Puts a spline with the same parameters in the place of each offset surface. */
  public Body withoutOffsets(Body body) {
    if (body.faces().noneMatch(face -> face.surface() instanceof OffsetSurface)) {
      return body;
    }
    return withSeams(body)
        .withFaces(faces -> FaceException.inOrder(faces, this::withoutOffset).stream());
  }

  /**
   * An angle may start anywhere, so its seam goes through a vertex. That of a spline is where its
   * knots start, unless it has to meet a hole of a ring.
   */
  static Optional<Strips> missingSeamOf(Face face) {
    Region region = Region.of(face);
    if (region.isFlat() || region.chains().isEmpty()) {
      return Optional.empty();
    }
    int axis = region.round();
    Domain domain = Pcurves.domainOf(face.surface(), axis);
    Box box = Pcurves.boxOf(face.loops().subList(0, 1));
    double value =
        region.isWhole() && region.poles().isEmpty()
            ? box.middle(axis)
            : !domain.equals(Domain.TURN)
                ? domain.start()
                : region.isWhole()
                    ? (box.min(axis) + box.max(axis) - domain.length()) / 2
                    : Pcurves.start(face.loops().get(0).coedges().get(0))[axis];
    return Optional.of(new Strips(face.surface(), axis, List.of(value)));
  }

  private static Optional<Strips> ownSeamOf(Face face, int axis) {
    return leavesRange(face, axis)
        ? Optional.of(
            new Strips(
                face.surface(), axis, List.of(Pcurves.domainOf(face.surface(), axis).start())))
        : Optional.empty();
  }

  private static boolean leavesRange(Face face, int axis) {
    Domain domain = Pcurves.domainOf(face.surface(), axis);
    if (!domain.isPeriodic() || domain.equals(Domain.TURN)) {
      return false;
    }
    Box box = Pcurves.boxOf(face.loops());
    double slack = OVERHANG * domain.length();
    return box.min(axis) < domain.start() - slack || box.max(axis) > domain.end() + slack;
  }

  /** Tells whether the loops of a face close in (u, v) and stay on the range of any spline. */
  public static boolean isFlat(Face face) {
    return Region.of(face).isFlat() && !leavesRange(face, 0) && !leavesRange(face, 1);
  }

  /** Returns the explicit form of one face of a file, as pieces whose loops close in (u, v). */
  public static Stream<Face> flatPiecesOf(Face face, Fidelity fidelity) {
    Body alone = Body.ofTrimmed(face, Affine.IDENTITY);
    boolean stated = face.loops().stream().allMatch(loop -> loop.kind() == Loop.Kind.EDGES);
    return new FaceSplits(fidelity)
        .withSeams(
            new ExplicitBodies(Affine.IDENTITY, fidelity)
                .of(stated ? alone.with(List.of(new Shell(face.source(), List.of(face)))) : alone))
        .faces();
  }

  private Face withoutOffset(Face face) {
    return face.surface() instanceof OffsetSurface
        ? face.on(
            FreeFormSurface.of(
                SplineSheet.under(face, Pcurves.boxOf(face.loops()), fidelity).spline()),
            UnaryOperator.identity())
        : face;
  }

  /** Returns the pieces of all faces of one shell. */
  public List<Face> cut(List<Face> faces, Function<Face, Optional<Strips>> plan) {
    return cut(faces, plan, new EdgeSplits()).stream().flatMap(List::stream).toList();
  }
}
