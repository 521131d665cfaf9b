package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Splines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes explicit faces as trimmed surfaces (144), each with boundaries of its own. */
final class TrimmedSurfaceWriter {
  private static final int PREFER_SPACE = 2;
  private static final int PREFER_NEITHER = 3;

  private final Sections out;
  private final CurveWriter curves;
  private final SurfaceWriter surfaces;
  private final CurveWriter.EdgeStyle style;

  TrimmedSurfaceWriter(
      Sections out, CurveWriter curves, SurfaceWriter surfaces, CurveWriter.EdgeStyle style) {
    this.style = style;
    this.out = out;
    this.curves = curves;
    this.surfaces = surfaces;
  }

  int write(Face face, Sections.Attributes attributes) {
    return out.add(0, 0, attributes, valuesOf(face));
  }

  /** Writes the surface and the boundaries of a face, and returns the values of its own entity. */
  List<Object> valuesOf(Face face) {
    SurfaceWriter.Sheet sheet = surfaces.write(face, false);
    List<Integer> boundaries =
        (face.sameSense() == sheet.keepsSense() ? face : face.reversed())
            .loops().stream()
                .filter(loop -> !loop.coedges().isEmpty())
                .map(loop -> boundary(face, loop, sheet))
                .toList();
    return boundaries.isEmpty()
        ? List.of(Entity.TRIMMED_SURFACE, sheet.pointer(), 0, 0, 0)
        : List.of(Entity.TRIMMED_SURFACE, sheet.pointer(), 1, boundaries.size() - 1, boundaries);
  }

  private int boundary(Face face, Loop loop, SurfaceWriter.Sheet sheet) {
    int inSpace =
        chain(
            loop.coedges().stream()
                .map(
                    use ->
                        curves.add(
                            new ExactCurves(use.edge().source(), new Fidelity(0))
                                .of(use.curve(), Affine.IDENTITY),
                            style.of(face, use.edge()),
                            use.edge().source()))
                .toList(),
            Sections.Attributes.DEPENDENT);
    int flat =
        sheet
            .toFile()
            .map(map -> chain(inParameters(loop, map), Sections.Attributes.IN_PARAMETERS))
            .orElse(0);
    return out.part(
        0,
        Entity.CURVE_ON_SURFACE,
        0,
        sheet.pointer(),
        flat,
        inSpace,
        flat == 0 ? PREFER_SPACE : PREFER_NEITHER);
  }

  private List<Integer> inParameters(Loop loop, Affine map) {
    List<Integer> pointers = new ArrayList<>();
    List<Coedge> all = loop.coedges();
    List<Optional<SplineCurve>> closings = Pcurves.closings(loop);
    for (int i = 0; i < all.size(); i++) {
      pointers.add(
          curves.spline(
              Splines.flat(Pcurves.alongLoop(all.get(i)), map),
              Sections.Attributes.IN_PARAMETERS,
              all.get(i).edge().source()));
      closings
          .get(i)
          .ifPresent(
              line ->
                  pointers.add(
                      curves.spline(
                          Splines.flat(line, map),
                          Sections.Attributes.IN_PARAMETERS,
                          loop.source())));
    }
    return pointers;
  }

  private int chain(List<Integer> pieces, Sections.Attributes attributes) {
    return pieces.size() == 1
        ? pieces.get(0)
        : out.add(0, 0, attributes, Entity.COMPOSITE, pieces.size(), pieces);
  }

  /**
   * Puts some faces in the place of a trimmed or bounded surface, or of a whole one that has some
   * pointers after its own values.
   */
  static void replace(
      IgesFile file,
      EntityEdits edits,
      CurveWriter curves,
      Entity old,
      List<Face> pieces,
      List<String> ofWhole)
      throws FormatException {
    Fields fields = file.fields(old);
    boolean trimmed = old.type() == Entity.TRIMMED_SURFACE;
    List<String> pointers =
        old.isTrimmedSurface()
            ? fields.rawFrom(Math.min(fields.size(), (trimmed ? 5 : 4) + fields.count(3)))
            : ofWhole;
    Entity surface =
        old.isTrimmedSurface() ? file.follow(old, fields.integer(trimmed ? 1 : 2)) : old;
    TrimmedSurfaceWriter writer =
        new TrimmedSurfaceWriter(
            edits.added(),
            curves,
            SurfaceWriter.inPlaceOf(surface, edits.added(), curves),
            CurveWriter.EdgeStyle.PLAIN);
    edits.replace(
        old, 0, pieces.stream().map(piece -> List.of(writer.valuesOf(piece), pointers)).toList());
  }
}
