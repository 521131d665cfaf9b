package dev.stepdown.exchange.model;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Flaw;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.reading.Tally;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.ArcLengthCurve;
import dev.stepdown.geometry.parametric.RuledSurface;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The figures of the bodies of one part, in its millimetres, and what they leave out. */
final class BodyFigures {
  private final List<Figure> figures = new ArrayList<>();
  private final List<Omission> omissions = new ArrayList<>();
  private final Tally lost = new Tally();

  /** Two faces share an edge, and it is one figure. */
  private final Map<Edge, List<Figure>> edges = new HashMap<>();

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
    for (Flaw flaw : contents.lostFaces()) {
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
        .forEach(
            edge ->
                figuresOf(edge, figure -> keep(figure, body.source(), body.appearance(), body)));
    body.faces()
        .filter(face -> shows(face.appearance().visible()))
        .forEach(face -> add(face, body));
  }

  private void add(Face face, Body body) {
    Consumer<Figure> keep = figure -> keep(figure, face.source(), face.appearance(), body);
    List<Optional<Geometry.Loop>> loops =
        face.loops().stream()
            .filter(loop -> loop.kind() != Loop.Kind.NATURAL && !loop.coedges().isEmpty())
            .map(loop -> loop(loop, keep))
            .toList();
    List<Figure> sheets =
        FaceFigures.of(
            face,
            loops.stream().allMatch(Optional::isPresent)
                ? loops.stream().map(Optional::orElseThrow).toList()
                : List.of());
    sheets.forEach(keep);
    if (sheets.isEmpty()) {
      omit(FaceFigures.kindOf(face.surface()));
      railsOf(face.surface(), loops.isEmpty() ? keep : figure -> {});
    } else if (!loops.stream().allMatch(Optional::isPresent)) {
      omit("trimming of faces");
    }
  }

  /** The rails of an untrimmed ruled surface are all that shows of it. */
  private static void railsOf(Surface surface, Consumer<Figure> keep) {
    if (surface instanceof SurfaceReplica replica) {
      railsOf(replica.basis(), figure -> keep.accept(figure.within(replica.map())));
    } else if (surface instanceof RuledSurface ruled) {
      ruled
          .rails()
          .forEach(
              rail ->
                  CurveFigures.of(rail instanceof ArcLengthCurve byLength ? byLength.basis() : rail)
                      .forEach(keep));
    }
  }

  /** Returns nothing unless all of a loop can be followed, in space or in parameters. */
  private Optional<Geometry.Loop> loop(Loop loop, Consumer<Figure> keep) {
    List<List<Figure>> inSpace =
        loop.kind() == Loop.Kind.TRIMS
            ? List.of()
            : loop.coedges().stream().map(coedge -> figuresOf(coedge.edge(), keep)).toList();
    // Beside shared edges, files give parameter curves for only some, or longer than the edges.
    List<List<Figure>> inParameters =
        loop.kind() == Loop.Kind.EDGES
            ? List.of()
            : loop.allTrims().map(trim -> CurveFigures.of(trim.curve())).toList();
    return Optional.of(new Geometry.Loop(curves(inSpace), curves(inParameters)))
        .filter(found -> !found.inSpace().isEmpty() || !found.inParameters().isEmpty());
  }

  private static List<Geometry.Curve> curves(List<List<Figure>> pieces) {
    return pieces.contains(List.of())
        ? List.of()
        : pieces.stream()
            .flatMap(List::stream)
            .map(piece -> (Geometry.Curve) piece.placed())
            .toList();
  }

  private List<Figure> figuresOf(Edge edge, Consumer<Figure> keep) {
    return edges.computeIfAbsent(
        edge,
        any -> {
          List<Figure> pieces = CurveFigures.of(edge);
          pieces.forEach(keep);
          if (pieces.isEmpty()) {
            omissions.add(Omission.INEXACT_CURVE);
          }
          return pieces;
        });
  }

  private void keep(Figure figure, Source holder, Appearance appearance, Body body) {
    figures.add(
        ModelScene.inheriting(figure, holder.name(), appearance.layer()).within(body.toPart()));
  }
}
