package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Shell;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes one explicit body as a manifold solid (186) or as open shells (514), with shared edges and
 * vertices.
 */
final class ShellWriter {
  private final Sections out;

  private final SurfaceWriter surfaces;
  private final Presentation presentation;
  private final Body body;
  private final EdgeLists lists;

  ShellWriter(
      Sections out,
      CurveWriter curves,
      SurfaceWriter surfaces,
      Presentation presentation,
      Body body,
      CurveWriter.EdgeStyle style) {
    this.out = out;

    this.surfaces = surfaces;
    this.presentation = presentation;
    this.body = body;
    Map<Edge, Face> owners = new HashMap<>();
    body.faces()
        .forEach(face -> face.coedges().forEach(use -> owners.putIfAbsent(use.edge(), face)));
    lists =
        new EdgeLists(
            out,
            curves,
            body.edges(),
            edge -> style.of(owners.get(edge), edge),
            body.faces(),
            Map.of(),
            Map.of());
  }

  /** Returns the solid, or each shell of a sheet. */
  List<Integer> write(Sections.Attributes attributes) {
    if (body.kind() == Body.Kind.SHEET) {
      return body.shells().stream()
          .map(shell -> shell(shell, shell.isClosed() ? 1 : 2, attributes))
          .toList();
    }
    return List.of(
        out.add(
            0,
            0,
            attributes,
            Entity.SOLID,
            shell(body.shells().get(0), 1, Sections.Attributes.DEPENDENT),
            true,
            body.shells().size() - 1,
            body.shells().stream()
                .skip(1)
                .map(
                    hollow ->
                        List.of(shell(hollow.reversed(), 1, Sections.Attributes.DEPENDENT), false))
                .toList()));
  }

  private int shell(Shell shell, int form, Sections.Attributes attributes) {
    return out.add(
        form,
        0,
        attributes,
        Entity.SHELL,
        shell.faces().size(),
        shell.faces().stream().map(this::use).toList());
  }

  /**
   * The loops of a face agree with the normal of its surface, and the shell says whether that
   * points outwards.
   */
  private List<Object> use(Face face) {
    SurfaceWriter.Sheet sheet = surfaces.write(face, true);
    boolean agrees = face.sameSense() == sheet.keepsSense();
    List<Object> values = lists.valuesOf(agrees ? face : face.reversed(), sheet);
    String name = face.source().name().equals(body.source().name()) ? "" : face.source().name();
    return List.of(out.add(1, 0, presentation.of(name, face.appearance(), true), values), agrees);
  }
}
