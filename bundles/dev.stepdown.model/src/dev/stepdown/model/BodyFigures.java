package dev.stepdown.model;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.explicit.SplineSheet;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.ArcLengthCurve;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.RuledSurface;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The figures of the bodies of one part, in its millimetres, and what they leave out. */
final class BodyFigures {
  private final List<Figure> figures = new ArrayList<>();
  private final List<Omission> omissions = new ArrayList<>();
  private final Tally lost = new Tally();

  /** Two faces share an edge, and it is one figure. */
  private final Set<Edge> edges = new HashSet<>();

  /** Fails if a whole body cannot be read. */
  BodyFigures(Part part) throws FormatException {
    for (Representation representation : part.representations()) {
      if (shows(representation.isVisible())) {
        add(representation.read());
      }
    }
    edges.clear();
  }

  List<Figure> figures() {
    return figures;
  }

  List<Omission> omissions() {
    return omissions;
  }

  List<String> warnings() {
    return lost.sentences();
  }

  private void add(Contents contents) throws FormatException {
    ModelScene.checkNone(contents.lostBodies());
    omissions.addAll(contents.omissionsWithPoints());
    for (Finding flaw : contents.lostFaces()) {
      omit("faces that cannot be read");
      lost.add("A face cannot be read", flaw::toString);
    }
    for (Body body : contents.bodies()) {
      try {
        add(body);
      } catch (GeometryException e) {
        throw new FormatException(body.source().toString(), e.getMessage());
      }
    }
  }

  private void omit(String kind) {
    omissions.add(Omission.of(kind));
  }

  private boolean shows(boolean visible) {
    if (!visible) {
      omissions.add(new Omission("items", Omission.Role.HIDDEN));
    }
    return visible;
  }

  private void add(Body body) {
    if (!shows(body.appearance().visible())) {
      return;
    }
    if (body.kind() == Body.Kind.SOLID) {
      omit("solids");
    }
    body.wire()
        .forEach(edge -> add(edge, figure -> keep(figure, body.source(), body.appearance(), body)));
    body.faces()
        .filter(face -> shows(face.appearance().visible()))
        .forEach(face -> add(face, body));
  }

  private void add(Face face, Body body) {
    Consumer<Figure> keep = figure -> keep(figure, face.source(), face.appearance(), body);
    List<Loop> loops =
        face.loops().stream()
            .filter(loop -> loop.kind() != Loop.Kind.NATURAL && !loop.coedges().isEmpty())
            .toList();
    loops.stream()
        .filter(loop -> loop.kind() != Loop.Kind.TRIMS)
        .flatMap(loop -> loop.coedges().stream())
        .forEach(use -> add(use.edge(), keep));
    Surface bare = SurfaceReplica.flattened(face.surface()).basis();
    Affine toBody = SurfaceReplica.flattened(face.surface()).map();
    List<Figure> sheets =
        bare instanceof StoredSurface stored
            ? List.of(figureOf(stored, face).within(toBody))
            : bare instanceof Revolution || bare instanceof Extrusion ? swept(face) : List.of();
    sheets.forEach(keep);
    if (sheets.isEmpty()) {
      omit(
          bare instanceof OffsetSurface || bare instanceof RuledSurface
              ? bare.kind() + "s"
              : "planar and analytic faces");
    } else if (!loops.isEmpty()) {
      omissions.add(Omission.TRIMMING);
    }
    // The rails of an untrimmed ruled surface are all that shows of it.
    if (bare instanceof RuledSurface ruled && loops.isEmpty()) {
      ruled.rails().stream()
          .flatMap(
              rail ->
                  CurveFigures.of(rail instanceof ArcLengthCurve byLength ? byLength.basis() : rail)
                      .stream())
          .forEach(rail -> keep.accept(rail.within(toBody)));
    }
  }

  private static Figure figureOf(StoredSurface stored, Face face) {
    SplineSurface whole = stored.basis().toSpline();
    return new Figure(
        stored.source().id(),
        stored.source().name(),
        "",
        Primitive.of(face.window().map(window -> window.cut(whole)).orElse(whole)));
  }

  private static List<Figure> swept(Face face) {
    String id = face.surface().splineIds().findFirst().orElse(face.source().id());
    try {
      return SplineSheet.covering(face).stream()
          .map(spline -> new Figure(id, "", "", Primitive.of(spline)))
          .toList();
    } catch (GeometryException hasNoExtent) {
      return List.of();
    }
  }

  private void add(Edge edge, Consumer<Figure> keep) {
    if (edges.add(edge)) {
      List<Figure> pieces = CurveFigures.of(edge);
      pieces.forEach(keep);
      if (pieces.isEmpty()) {
        omissions.add(Omission.INEXACT_CURVE);
      }
    }
  }

  private void keep(Figure figure, Source holder, Appearance appearance, Body body) {
    figures.add(
        ModelScene.inheriting(figure, holder.name(), appearance.layer()).within(body.toPart()));
  }
}
