package dev.stepdown.quality.check;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.analysis.FaceSize;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.Limits;
import dev.stepdown.quality.points.Specimen;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A body that is being checked.
 *
 * @param body explicit and in the world, without the faces that cannot be evaluated
 * @param orphans the edges of those faces, which are not to blame for being free
 */
record Subject(
    PlacedBody placed,
    Body body,
    Fidelity fidelity,
    List<FaceSize> sizes,
    Set<Source> orphans,
    Notes notes) {
  static Subject of(PlacedBody placed, Notes notes) {
    try {
      return of(placed, Set.of(), notes);
    } catch (GeometryException someFace) {
      Set<Source> orphans = new HashSet<>();
      Body all = placed.body();
      List<Shell> shells =
          all.shells().stream()
              .map(
                  shell ->
                      shell.with(
                          shell.faces().stream()
                              .filter(
                                  face -> {
                                    boolean sound =
                                        isSound(
                                            placed,
                                            List.of(shell.with(List.of(face))),
                                            List.of(),
                                            face.source().as("face"),
                                            notes);
                                    face.coedges()
                                        .filter(any -> !sound)
                                        .forEach(use -> orphans.add(use.edge().source()));
                                    return sound;
                                  })
                              .toList()))
              .toList();
      List<Edge> wire =
          all.wire().stream()
              .filter(
                  edge ->
                      isSound(placed, List.of(), List.of(edge), edge.source().as("curve"), notes))
              .toList();
      return of(with(placed, all.kind(), shells, wire), orphans, notes);
    }
  }

  private static Subject of(PlacedBody placed, Set<Source> orphans, Notes notes) {
    Fidelity fidelity =
        Specimen.fidelityFor(placed, Fidelity.accuracyFor(notes.limit(Limits.Key.GAP)));
    Body body = Specimen.explicit(placed, fidelity);
    return new Subject(
        placed, body, fidelity, FaceSize.ofEach(body.faces().toList()), orphans, notes);
  }

  private static boolean isSound(
      PlacedBody placed, List<Shell> shells, List<Edge> wire, String element, Notes notes) {
    PlacedBody alone = with(placed, Body.Kind.SHEET, shells, wire);
    try {
      of(alone, Set.of(), notes);
      return true;
    } catch (GeometryException e) {
      notes.error(
          Criterion.UNREADABLE,
          element,
          alone
              .body()
              .edges()
              .map(edge -> edge.start().point().under(toWorld(placed)))
              .filter(point -> Double.isFinite(point.length()))
              .findFirst()
              .orElse(Vector3.ZERO),
          e.getMessage());
      return false;
    }
  }

  private static PlacedBody with(
      PlacedBody placed, Body.Kind kind, List<Shell> shells, List<Edge> wire) {
    Body body = placed.body();
    return new PlacedBody(
        placed.part(),
        new Body(body.source(), kind, shells, wire, body.toPart(), body.appearance()),
        placed.toWorld(),
        placed.holder());
  }

  /** Returns the map from the coordinates of the file. */
  static Affine toWorld(PlacedBody placed) {
    return placed.toWorld().after(placed.body().toPart());
  }

  boolean isSolid() {
    return body.kind() == Body.Kind.SOLID;
  }

  /** Returns how deep things must cross for that to be more than a gap. */
  double depth() {
    return Math.max(notes.limit(Limits.Key.GAP), 2 * fidelity.gap());
  }
}
