package dev.stepdown.quality.points;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.analysis.FaceIntegral;
import dev.stepdown.brep.analysis.Measure;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Fidelity;
import java.util.List;
import java.util.stream.Stream;

/**
 * A body that is ready to be looked at.
 *
 * @param body explicit and in the millimetres of the world, with loops that close in (u, v)
 * @param contradictions where the flags of its file were not followed
 */
public record Specimen(PlacedBody placed, Body body, List<Finding> contradictions) {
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
    Fidelity fidelity =
        new Fidelity(accuracyMm)
            .forSize(placed.toWorld().stretch() * Body.sizeOf(List.of(placed.body())));
    Body body =
        new FaceSplits(fidelity)
            .withSeams(
                new ExplicitBodies(placed.toWorld().after(placed.body().toPart()), fidelity)
                    .of(placed.body()));
    return new Specimen(placed, body, fidelity.contradictions());
  }

  /** Tells whether it is a solid whose shells all close. */
  public boolean isClosedSolid() {
    return body.kind() == Body.Kind.SOLID
        && !body.shells().isEmpty()
        && body.shells().stream().allMatch(Shell::isClosed);
  }

  /** Returns its area, and its volume if it is a solid. */
  public Measure measure() {
    return FaceIntegral.of(body.faces().toList())
        .withVolumeTimes(body.kind() == Body.Kind.SOLID ? 1 : 0);
  }

  List<Element> elements() {
    return Stream.<Element>concat(
            body.faces()
                .filter(face -> face.coedges().findAny().isPresent())
                .map(face -> new FaceElement(this, face)),
            body.wire().stream()
                .map(
                    edge ->
                        new CurveElement(
                            () -> Part.placeIn(placed.partName(), "curve " + edge.source().id()),
                            edge.curve(),
                            () -> edge.curve().domain().cuts(0, edge.curve().span()))))
        .toList();
  }
}
