package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.LonePoint;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.model.ModelExporter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Writes parts and assemblies. A part that is placed in another is a subfigure, and is written
 * once.
 */
final class PartWriter {
  private final ModelExporter.Request request;
  private final Sections out = new Sections();
  private final CurveWriter curves = new CurveWriter(out);
  private final SurfaceWriter surfaces =
      new SurfaceWriter(out, curves, Sections.Attributes.DEPENDENT);
  private final TrimmedSurfaceWriter trimmed =
      new TrimmedSurfaceWriter(out, curves, surfaces, this::attributesOf);
  private final Presentation presentation;
  private final Map<ExplicitPart, Subfigure> subfigures = new HashMap<>();
  private double reach;

  /** The depth counts the subfigures that are nested in it. */
  private record Subfigure(int pointer, int depth) {}

  PartWriter(ModelExporter.Request request) {
    this.request = request;
    List<ExplicitPart> all = ExplicitPart.allIn(request.roots());
    presentation =
        new Presentation(
            out, all.stream().flatMap(ExplicitPart::appearances).map(Appearance::layer));
  }

  ModelExporter.Written write() throws FormatException {
    request.roots().forEach(root -> members(root, false));
    String product = request.roots().get(0).name();
    return new ModelExporter.Written(
        out.file(
                "Parts and assemblies",
                product.isEmpty() ? "part" : product,
                request.fileName(),
                request.gapMm(),
                reach)
            .getBytes(StandardCharsets.US_ASCII),
        curves.sources(),
        out.notes());
  }

  private List<Integer> members(ExplicitPart part, boolean dependent) {
    List<Integer> members = new ArrayList<>();
    boolean severalSolids =
        part.bodies().stream().filter(body -> body.kind() == Body.Kind.SOLID).count() > 1;
    for (int i = 0; i < part.bodies().size(); i++) {
      Body body = part.bodies().get(i);
      String name = body.source().name();
      // Loose faces have only their names to tell which solid they came from.
      members.addAll(
          body(
              body,
              name.isEmpty() && severalSolids && request.looseFaces() ? "body " + (i + 1) : name,
              dependent));
    }
    for (LonePoint point : part.points()) {
      reach = Math.max(reach, point.at().length());
      Sections.Attributes attributes =
          presentation.of(point.source().name(), point.appearance(), dependent);
      members.add(out.add(0, 0, attributes, Entity.POINT, point.at(), 0));
    }
    for (ExplicitPart.Component component : part.components()) {
      int definition = subfigure(component.part()).pointer;
      reach = Math.max(reach, component.placement().origin().length());
      members.add(
          out.add(
              0,
              curves.matrix(component.placement()),
              presentation.of(component.name(), Appearance.PLAIN, dependent),
              408,
              definition,
              new double[3],
              1.0));
    }
    return members;
  }

  private Subfigure subfigure(ExplicitPart part) {
    if (!subfigures.containsKey(part)) {
      List<Integer> members = members(part, true);
      int depth =
          part.components().stream()
              .mapToInt(component -> 1 + subfigures.get(component.part()).depth)
              .max()
              .orElse(0);
      subfigures.put(
          part,
          new Subfigure(
              out.add(
                  0,
                  0,
                  Sections.Attributes.DEFINITION,
                  308,
                  depth,
                  out.name(part.name().isEmpty() ? "part" : part.name()),
                  members.size(),
                  members),
              depth));
    }
    return subfigures.get(part);
  }

  /** A face that shares no edge is a trimmed surface in any case, which more receivers read. */
  private List<Integer> body(Body body, String name, boolean dependent) {
    body.edges().forEach(edge -> reach = Math.max(reach, edge.start().point().length()));
    if (body.kind() == Body.Kind.WIRE) {
      return body.wire().stream()
          .map(
              edge ->
                  curves.add(
                      edge.curve(),
                      presentation.of(name, body.appearance(), dependent),
                      edge.source()))
          .toList();
    } else if (body.isBareSurface()) {
      SplineSurface spline =
          ((FreeFormSurface) body.faces().findAny().orElseThrow().surface()).toSpline();
      reach = Math.max(reach, spline.box().reach());
      return List.of(
          curves.spline(
              spline, presentation.of(name, body.appearance(), dependent), body.source()));
    } else if (request.looseFaces()
        || body.kind() == Body.Kind.SHEET
            && body.faces().count() == 1
            && body.faces()
                .allMatch(face -> face.appearance().colour().equals(body.appearance().colour()))) {
      return body.faces()
          .map(
              face ->
                  trimmed.write(
                      face,
                      presentation.of(
                          face.source().name().isEmpty() ? name : face.source().name(),
                          face.appearance(),
                          dependent)))
          .toList();
    }
    return new ShellWriter(out, curves, surfaces, presentation, body, this::attributesOf)
        .write(presentation.of(name, lookOf(body), dependent));
  }

  /** An entity has one colour, so that of its edges serves for a body that has no other. */
  private static Appearance lookOf(Body body) {
    return body.faces().allMatch(face -> face.appearance().colour().isEmpty())
        ? body.appearance().ofCurves()
        : body.appearance();
  }

  private Sections.Attributes attributesOf(Face face, Edge edge) {
    Integer own = request.edgeColours().get(edge.source());
    return presentation.of(
        "",
        new Appearance(
            own == null ? face.appearance().edgeColour() : OptionalInt.of(own), "", true),
        true);
  }
}
