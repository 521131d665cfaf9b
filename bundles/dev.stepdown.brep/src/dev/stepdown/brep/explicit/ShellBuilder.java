package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.analysis.FaceSenses;
import dev.stepdown.brep.analysis.Senses;
import dev.stepdown.brep.analysis.TopologyChecker;
import dev.stepdown.geometry.Affine;
import java.util.List;

/**
 * Gathers faces that share edges into shells whose faces all look to one side, outwards if the
 * shell is closed.
 */
final class ShellBuilder {
  private ShellBuilder() {}

  static List<Body> bodiesOf(List<Face> faces) {
    FaceSenses senses = new FaceSenses(faces);
    return senses.patches().stream()
        .map(patch -> bodyOf(patch.stream().map(senses::face).toList()))
        .toList();
  }

  private static Body bodyOf(List<Face> own) {
    Face first = own.get(0);
    Shell shell = new Shell(first.source(), own);
    Appearance shared =
        own.stream().allMatch(face -> face.appearance().equals(first.appearance()))
            ? first.appearance()
            : Appearance.PLAIN;
    boolean closed = Sewing.freeEdgesOf(own).isEmpty() && TopologyChecker.isOriented(shell);
    boolean insideOut = closed && Senses.roughVolumeOf(own) < 0;
    return new Body(
        first.source(),
        closed ? Body.Kind.SOLID : Body.Kind.SHEET,
        List.of(insideOut ? shell.reversed() : shell),
        List.of(),
        Affine.IDENTITY,
        shared);
  }
}
