package dev.stepdown.format.mesh.internal;

import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.WeldedMesh;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The XML of a 3MF file. Each solid is an object, and so are all sheets of a part together. */
record ThreeMfModel(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes)
    implements Content {
  static final double STEPS_PER_MM = 1e6;
  private static final String CORE = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
  private static final String MATERIALS = "1";

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    try {
      new Writing(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text), meshes)
          .write(roots);
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    text.flush();
  }

  private static final class Writing {
    private final XMLStreamWriter xml;
    private final Map<ExplicitPart, List<BodyMesh>> meshes;
    private final Map<Paint, Integer> paints = new LinkedHashMap<>();
    private final Map<ExplicitPart, Integer> objects = new HashMap<>();
    private int lastId = 1;

    Writing(XMLStreamWriter xml, Map<ExplicitPart, List<BodyMesh>> meshes) {
      this.xml = xml;
      this.meshes = meshes;
    }

    void write(List<ExplicitPart> roots) throws XMLStreamException {
      List<ExplicitPart> parts = ExplicitPart.allIn(roots);
      xml.writeStartDocument("UTF-8", "1.0");
      open("model", "xmlns", CORE, "unit", "millimeter");
      open("resources");
      if (parts.stream()
          .flatMap(ExplicitPart::appearances)
          .anyMatch(look -> look.colour().isPresent())) {
        materials(parts);
      }
      for (ExplicitPart part : parts) {
        part(part);
      }
      xml.writeEndElement();
      open("build");
      for (ExplicitPart root : roots.stream().filter(objects::containsKey).toList()) {
        empty("item", "objectid", objects.get(root));
      }
      xml.writeEndDocument();
      xml.flush();
    }

    private void materials(List<ExplicitPart> parts) throws XMLStreamException {
      parts.stream()
          .flatMap(part -> meshes.get(part).stream())
          .forEach(
              body ->
                  body.faces()
                      .forEach(
                          face ->
                              paints.putIfAbsent(
                                  Paint.of(
                                      face.face().appearance().within(body.body().appearance())),
                                  paints.size())));
      open("basematerials", "id", MATERIALS);
      for (Paint paint : paints.keySet()) {
        String colour =
            String.format(
                Locale.ROOT,
                "#%06X%02X",
                paint.colour(),
                Math.round(255 * (1 - paint.transparency())));
        empty("base", "name", colour, "displaycolor", colour);
      }
      xml.writeEndElement();
    }

    private void part(ExplicitPart part) throws XMLStreamException {
      List<WeldedMesh> groups = WeldedMesh.of(meshes.get(part));
      List<ExplicitPart.Component> components =
          part.components().stream().filter(each -> objects.containsKey(each.part())).toList();
      boolean single = groups.size() == 1 && components.isEmpty();
      int first = lastId + 1;
      for (WeldedMesh group : groups) {
        mesh(
            group,
            group.name().isEmpty() || single && !part.name().isEmpty()
                ? part.name()
                : group.name());
      }
      if (groups.isEmpty() && components.isEmpty()) {
        return;
      }
      if (!single) {
        open("object", "id", ++lastId, "name", part.name());
        open("components");
        for (int id = first; id < lastId; id++) {
          empty("component", "objectid", id);
        }
        for (ExplicitPart.Component each : components) {
          empty(
              "component",
              "objectid",
              objects.get(each.part()),
              "transform",
              textOf(each.placement()));
        }
        xml.writeEndElement();
        xml.writeEndElement();
      }
      objects.put(part, lastId);
    }

    private static String textOf(Axes axes) {
      return Stream.of(axes.x(), axes.y(), axes.z(), axes.origin())
          .map(row -> Decimals.join(" ", row.toArray()))
          .collect(Collectors.joining(" "));
    }

    /** The format takes an object of the usual type only if it is watertight. */
    private void mesh(WeldedMesh mesh, String name) throws XMLStreamException {
      mesh.makeManifold();
      open(
          "object",
          "id",
          ++lastId,
          "name",
          name,
          "type",
          mesh.openSides() == 0 ? "model" : "surface");
      int usual = paints.getOrDefault(Paint.of(mesh.triangles().get(0).look()), 0);
      attributes(
          paints.isEmpty() ? new Object[0] : new Object[] {"pid", MATERIALS, "pindex", usual});
      open("mesh");
      open("vertices");
      for (Vector3 point : mesh.vertices()) {
        empty("vertex", "x", textOf(point.x()), "y", textOf(point.y()), "z", textOf(point.z()));
      }
      xml.writeEndElement();
      open("triangles");
      for (WeldedMesh.Triangle each : mesh.triangles()) {
        int paint = paints.getOrDefault(Paint.of(each.look()), usual);
        empty("triangle", "v1", each.a(), "v2", each.b(), "v3", each.c());
        attributes(paint == usual ? new Object[0] : new Object[] {"pid", MATERIALS, "p1", paint});
      }
      for (int level = 0; level < 3; level++) {
        xml.writeEndElement();
      }
    }

    private static String textOf(double millimetres) {
      return BigDecimal.valueOf(Math.round(millimetres * STEPS_PER_MM), 6)
          .stripTrailingZeros()
          .toPlainString();
    }

    private void open(String name, Object... pairs) throws XMLStreamException {
      xml.writeStartElement(name);
      attributes(pairs);
    }

    private void empty(String name, Object... pairs) throws XMLStreamException {
      xml.writeEmptyElement(name);
      attributes(pairs);
    }

    /** XML has no place for control characters, not even escaped. */
    private void attributes(Object... pairs) throws XMLStreamException {
      for (int i = 0; i < pairs.length; i += 2) {
        String value = pairs[i + 1].toString();
        xml.writeAttribute(
            pairs[i].toString(),
            pairs[i].equals("name") ? value.replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}]", " ") : value);
      }
    }
  }
}
