package dev.stepdown.model;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.analysis.Outposts;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.brep.mesh.Fineness;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An exporter of triangles. It takes whole parts and no figures. */
public interface MeshExporter extends Exporter {
  /** Returns what the format holds of a part beside its shape. */
  Set<Attribute> attributes();

  /** Tells whether the format has curves beside its triangles. */
  boolean holdsCurves();

  /** Tells whether its files are zip archives, which are read as they are. */
  default boolean isArchive() {
    return false;
  }

  /**
   * Reads a file of its format as triangles where they stand, in millimetres, nine numbers each. A
   * line has its second corner twice.
   */
  double[] read(byte[] content) throws FormatException;

  /** Returns how far single precision can move a point of some parts. */
  double roundingMm(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes);

  /** Returns that for coordinates of up to some size: half a step along each of three axes. */
  static double roundingAt(double reach) {
    return Math.sqrt(3) / 2 * Math.ulp((float) reach);
  }

  /** Returns the number of triangles of some trees, with each instance counted. */
  static double trianglesOf(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes) {
    return ExplicitPart.total(
        roots, part -> meshes.get(part).stream().mapToDouble(BodyMesh::triangleCount).sum());
  }

  /** Returns the box round the meshes of some trees, as they are placed. */
  static Box boxOf(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes) {
    Map<ExplicitPart, Outposts> known = new HashMap<>();
    for (ExplicitPart part : ExplicitPart.allIn(roots)) {
      Outposts own = new Outposts();
      meshes.get(part).forEach(body -> body.points().forEach(own::add));
      part.components()
          .forEach(each -> own.add(known.get(each.part()), each.placement().toAffine()));
      known.put(part, own);
    }
    Outposts all = new Outposts();
    roots.forEach(root -> all.add(known.get(root), Affine.IDENTITY));
    return all.box();
  }

  /** Takes parts in millimetres, with the meshes of each one's bodies. */
  Content write(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes)
      throws FormatException;

  @Override
  default Set<Ability> abilities() {
    return EnumSet.of(Ability.SURFACES, Ability.SPACE, Ability.WEIGHTS, Ability.TRIANGLES);
  }

  /** Triangulates whole surfaces as finely as a conversion does by default. */
  @Override
  default Rewrite write(List<Figure> figures) throws FormatException {
    double size = Figure.sizeOf(figures.stream());
    Fineness fineness = new Fineness(FigureBodies.usualChord(size), Fineness.USUAL_RADIANS);
    List<Body> bodies =
        figures.stream()
            .map(FigureBodies::of)
            .map(
                body ->
                    new ExplicitBodies(body.toPart(), new Fidelity(fineness.accuracy())).of(body))
            .toList();
    ExplicitPart part = new ExplicitPart("", bodies, List.of());
    return new Rewrite(
        write(
            List.of(part),
            Map.of(part, bodies.stream().map(body -> BodyMesh.of(body, fineness)).toList())),
        List.of(),
        List.of());
  }
}
