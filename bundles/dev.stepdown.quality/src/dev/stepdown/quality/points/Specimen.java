package dev.stepdown.quality.points;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Plane;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A body that is ready to be looked at.
 *
 * @param body explicit and in the millimetres of the world, with loops that close in (u, v)
 * @param gapMm the widest gap between an edge and its faces or vertices
 * @param contradictions where the flags of its file were not followed
 */
public record Specimen(PlacedBody placed, Body body, double gapMm, List<Finding> contradictions) {
  /**
   * What has no exact form is followed within some accuracy.
   *
   * @throws FaceException if a face cannot be evaluated
   */
  public static List<Specimen> of(List<PlacedBody> bodies, double accuracyMm) {
    return FaceException.inOrder(
        bodies, each -> each.body().source(), each -> of(each, accuracyMm));
  }

  private static Specimen of(PlacedBody placed, double accuracyMm) {
    Fidelity fidelity = fidelityFor(placed, accuracyMm);
    return of(placed, explicit(placed, fidelity), fidelity);
  }

  /** Returns an account of its own for one body. */
  public static Fidelity fidelityFor(PlacedBody placed, double accuracyMm) {
    return new Fidelity(accuracyMm)
        .forSize(placed.toWorld().stretch() * Body.sizeOf(List.of(placed.body())));
  }

  /** Returns a body in the world, with its faces as the file has them. */
  public static Body explicit(PlacedBody placed, Fidelity fidelity) {
    return new ExplicitBodies(placed.toWorld().after(placed.body().toPart()), fidelity)
        .of(placed.body());
  }

  /** Takes a body that has been made {@link #explicit}. */
  public static Specimen of(PlacedBody placed, Body explicit, Fidelity fidelity) {
    return new Specimen(
        placed,
        new FaceSplits(fidelity)
            .withSeams(explicit)
            .withFaces(faces -> faces.stream().map(Specimen::withExactOutline)),
        fidelity.gap(),
        fidelity.contradictions());
  }

  /** Returns the insides of its faces. */
  public List<FaceElement> faces() {
    return body.faces()
        .filter(face -> face.coedges().findAny().isPresent())
        .map(face -> new FaceElement(this, face))
        .toList();
  }

  /**
   * On a plane, the parameter curve of an arc is rough, since it has to keep pace with its edge.
   * Here only its place counts.
   */
  private static Face withExactOutline(Face face) {
    if (!(face.surface() instanceof Plane plane)) {
      return face;
    }
    Affine back = plane.axes().toAffine().inverse();
    return face.with(
        face.sameSense(),
        face.loops().stream()
            .map(
                loop ->
                    loop.replacing(
                        use ->
                            Stream.of(
                                use.edge().curve().basis() instanceof Ellipse
                                    ? Pcurves.coedge(
                                        use.edge(),
                                        use.forwards(),
                                        Splines.flat(
                                            ExactCurves.toSpline(use.edge().curve()), back),
                                        plane)
                                    : use)))
            .toList());
  }

  /** Tells whether it is a solid whose shells all close. */
  public boolean isClosedSolid() {
    return body.kind() == Body.Kind.SOLID
        && !body.shells().isEmpty()
        && body.shells().stream().allMatch(Shell::isClosed);
  }

  List<Element> elements() {
    return Stream.<Element>concat(
            faces().stream(),
            body.wire().stream()
                .map(
                    edge ->
                        new CurveElement(
                            () -> Part.placeIn(placed.partName(), "curve " + edge.source().id()),
                            Optional.empty(),
                            edge.curve(),
                            () -> edge.curve().domain().cuts(0, edge.curve().span()))))
        .toList();
  }
}
