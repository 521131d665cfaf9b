package dev.stepdown.format.patches.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.TextLine;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.SplineSurface;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * The files of BezierView: triangles and rectangles, rational or not, and polyhedra, in named
 * groups.
 */
@Component
public final class BezierViewFormat implements Format, Exporter {
  private static final int POLYHEDRON = 1;
  private static final int TRIANGLE = 3;
  private static final int SQUARE = 4;
  private static final int RECTANGLE = 5;
  private static final int RATIONAL_RECTANGLE = 8;
  private static final int RATIONAL_TRIANGLE = 11;

  @Override
  public String name() {
    return "BezierView";
  }

  @Override
  public List<String> endings() {
    return List.of("bv");
  }

  @Override
  public boolean recognises(byte[] content) {
    return PatchSyntax.of(content) == PatchSyntax.BEZIER_VIEW;
  }

  @Override
  public Document read(byte[] content) throws FormatException {
    return parse(new PatchReader(content), content);
  }

  static Document parse(PatchReader reader, byte[] content) throws FormatException {
    PatchDocument document = new PatchDocument(content, BezierViewFormat::lines);
    String group = "";
    while (reader.hasNext()) {
      int start = reader.start();
      int line = reader.line();
      if (reader.peek().equalsIgnoreCase("group")) {
        reader.word();
        int number = reader.count("the number of the group");
        group = TextLine.decode(reader.restOfLine());
        document.addGroup(line, number, group);
        continue;
      }
      int kind = reader.count("the kind of patch");
      if (kind == POLYHEDRON) {
        skipPolyhedron(reader);
        document.addPolyhedron(line, start, reader.end());
      } else {
        document.add(
            patch(reader, kind),
            kind == RATIONAL_RECTANGLE || kind == RATIONAL_TRIANGLE,
            group,
            line,
            start,
            reader.end());
      }
    }
    return document;
  }

  private static Patch patch(PatchReader reader, int kind) throws FormatException {
    return switch (kind) {
      case TRIANGLE, RATIONAL_TRIANGLE ->
          reader.patch(reader.degree(), 0, kind == RATIONAL_TRIANGLE);
      case RECTANGLE, RATIONAL_RECTANGLE ->
          reader.patch(reader.degree(), reader.degree(), kind == RATIONAL_RECTANGLE);
      case SQUARE -> {
        int degree = reader.degree();
        yield reader.patch(degree, degree, false);
      }
      default ->
          throw reader.error(
              "patches of kind " + kind + " are not read; only 1, 3, 4, 5, 8 and 11 are");
    };
  }

  private static void skipPolyhedron(PatchReader reader) throws FormatException {
    int vertices = reader.count("the number of vertices");
    int faces = reader.count("the number of faces");
    for (long i = 0; i < 3L * vertices; i++) {
      reader.number();
    }
    for (int face = 0; face < faces; face++) {
      for (int left = reader.count("the size of a face"); left > 0; left--) {
        reader.count("the vertex");
      }
    }
  }

  private static List<String> lines(Patch patch) {
    boolean rational = Arrays.stream(patch.weights()).distinct().count() > 1;
    Stream<Object> head =
        patch instanceof SplineSurface rectangle
            ? Stream.of(
                rational ? RATIONAL_RECTANGLE : RECTANGLE,
                rectangle.knotsU().degree() + " " + rectangle.knotsV().degree())
            : Stream.of(rational ? RATIONAL_TRIANGLE : TRIANGLE, patch.maxDegree());
    return Stream.concat(head.map(Object::toString), PatchDocument.poleLines(patch, rational))
        .toList();
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(
        Ability.SURFACES, Ability.TRIANGLES, Ability.SPACE, Ability.WEIGHTS, Ability.LAYERS);
  }

  @Override
  public Rewrite write(List<Figure> figures) {
    StringBuilder text = new StringBuilder();
    Map<String, Integer> groups = new HashMap<>();
    String layer = "";
    for (Figure figure : figures) {
      if (!figure.layer().equals(layer)) {
        layer = figure.layer();
        groups.putIfAbsent(layer, groups.size() + 1);
        text.append(
            "Group "
                + groups.get(layer)
                + " "
                + (layer.isEmpty() ? "default" : layer.replaceAll("[\\s\\p{Cc}]", "_"))
                + "\n");
      }
      PatchDocument.patchesOf(figure)
          .forEach(patch -> lines(patch).forEach(line -> text.append(line).append('\n')));
    }
    return new Rewrite(Content.of(text));
  }
}
