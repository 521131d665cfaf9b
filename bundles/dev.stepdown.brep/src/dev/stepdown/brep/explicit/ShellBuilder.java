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
import java.util.stream.IntStream;

/**
 * Gathers faces that share edges into shells whose faces all look to one side, outwards if the
 * shell is closed.
 */
final class ShellBuilder {
  /** A shell that is thinner than about this share of the accuracy holds nothing. */
  private static final double FLAT = 0.01;

  /**
   * A body of one shell.
   *
   * @param givenSense of a solid, 1 if all its faces looked outwards as they came, -1 if all looked
   *     inwards, and otherwise 0
   */
  record Lump(Body body, int givenSense) {}

  private ShellBuilder() {}

  static List<Lump> lumpsOf(List<Face> faces, Fidelity fidelity) {
    FaceSenses senses = new FaceSenses(faces);
    return senses.patches().stream()
        .map(
            patch ->
                lumpOf(
                    patch.stream().map(senses::face).toList(),
                    patch.stream().noneMatch(senses::isTurned),
                    fidelity))
        .toList();
  }

  /**
   * Returns a shell of a solid with its faces sewn, and still looking the way that most of them
   * did.
   */
  static Shell like(Shell shell, List<Face> sewn) {
    return shell.with(
        IntStream.range(0, sewn.size()).mapToObj(new FaceSenses(sewn)::face).toList());
  }

  private static Lump lumpOf(List<Face> own, boolean agreed, Fidelity fidelity) {
    Face first = own.get(0);
    Shell shell = new Shell(first.source(), own);
    Appearance shared =
        own.stream().allMatch(face -> face.appearance().equals(first.appearance()))
            ? first.appearance()
            : Appearance.PLAIN;
    double volume =
        Sewing.freeEdgesOf(own).isEmpty() && TopologyChecker.isOriented(shell)
            ? Senses.roughVolumeOf(own)
            : 0;
    // A face and its double close too, round nothing.
    double size =
        own.stream().flatMap(Face::coedges).mapToDouble(use -> use.edge().length()).max().orElse(0);
    boolean solid = Math.abs(volume) > FLAT * fidelity.accuracy() * size * size;
    return new Lump(
        new Body(
            first.source(),
            solid ? Body.Kind.SOLID : Body.Kind.SHEET,
            List.of(volume < 0 ? shell.reversed() : shell),
            List.of(),
            Affine.IDENTITY,
            shared),
        agreed && solid ? (int) Math.signum(volume) : 0);
  }
}
