package dev.stepdown.format.mesh.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.work.Lazy;
import dev.stepdown.model.files.Envelope;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads the triangles that a 3MF file builds, also where its objects are in further parts of the
 * archive.
 */
final class ThreeMfReader {
  private static final Map<String, Double> UNITS =
      Map.of(
          "micron",
          0.001,
          "millimeter",
          1.0,
          "centimeter",
          10.0,
          "inch",
          25.4,
          "foot",
          304.8,
          "meter",
          1000.0);
  private static final int MOST_TRIANGLES = 20_000_000;

  /** An object in its place. It is named by its part of the archive and its number. */
  private record Use(String object, Affine map) {}

  private record Shape(
      DoubleStream.Builder growing, List<Use> components, Supplier<double[]> corners) {}

  private final Map<String, Shape> shapes = new HashMap<>();
  private final List<Use> build = new ArrayList<>();
  private final List<double[]> vertices = new ArrayList<>();
  private final DoubleStream.Builder placed = DoubleStream.builder();
  private Shape shape;
  private double unitMm = 1;
  private long count;
  private XMLStreamReader xml;
  private String part = "the file";

  private ThreeMfReader() {}

  static double[] trianglesIn(byte[] content) throws FormatException {
    ThreeMfReader reader = new ThreeMfReader();
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(content), StandardCharsets.ISO_8859_1)) {
      long room = Envelope.mostUnpacked(content.length);
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] bytes = zip.readNBytes((int) room);
        room -= bytes.length;
        if (room == 0) {
          throw new FormatException(entry.getName(), "it unpacks to far more than any model does");
        }
        if (entry.getName().toLowerCase(Locale.ROOT).endsWith(".model")) {
          reader.read("/" + entry.getName(), bytes);
        }
      }
    } catch (IOException | XMLStreamException e) {
      throw new FormatException(reader.part, "this is not 3MF, or it is damaged or cut short");
    }
    if (reader.shapes.isEmpty()) {
      throw new FormatException("the file", "this is not 3MF, or it holds no object");
    }
    for (Use item : reader.build) {
      reader.place(item, Affine.IDENTITY, 0);
    }
    return reader.placed.build().toArray();
  }

  private void read(String name, byte[] bytes) throws XMLStreamException, FormatException {
    part = name;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    xml = factory.createXMLStreamReader(new ByteArrayInputStream(bytes));
    shape = newShape();
    while (xml.hasNext()) {
      switch (xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "") {
        case "model" ->
            unitMm =
                Optional.ofNullable(UNITS.get(text("unit", "millimeter")))
                    .orElseThrow(() -> new FormatException(place(), "its unit is unknown"));
        case "object" -> {
          shape = newShape();
          shapes.put(part + "#" + text("id", ""), shape);
          vertices.clear();
        }
        case "vertex" -> vertices.add(new double[] {number("x"), number("y"), number("z")});
        case "triangle" -> {
          for (String corner : List.of("v1", "v2", "v3")) {
            Arrays.stream(
                    vertices.get(
                        Decimals.parse(
                            text(corner, ""), 0, vertices.size() - 1, "a corner", this::place)))
                .forEach(shape.growing);
          }
        }
        case "component" -> shape.components.add(use());
        case "item" -> {
          Use item = use();
          build.add(new Use(item.object, Affine.scaling(unitMm).after(item.map)));
        }
        default -> {}
      }
    }
  }

  private static Shape newShape() {
    DoubleStream.Builder corners = DoubleStream.builder();
    return new Shape(corners, new ArrayList<>(), new Lazy<>(() -> corners.build().toArray()));
  }

  private String place() {
    return part + ", line " + xml.getLocation().getLineNumber();
  }

  private String text(String attribute, String usual) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), usual).strip();
  }

  private double number(String attribute) throws FormatException {
    return Decimals.parse(text(attribute, ""), this::place);
  }

  /** The matrix is given by rows, and points are multiplied from the left. */
  private Use use() throws FormatException {
    String[] words = text("transform", "1 0 0 0 1 0 0 0 1 0 0 0").split("\\s+");
    if (words.length != 12) {
      throw new FormatException(place(), "a transform takes twelve numbers");
    }
    double[] rows = new double[12];
    for (int k = 0; k < rows.length; k++) {
      rows[k % 3 * 4 + k / 3] = Decimals.parse(words[k], this::place);
    }
    return new Use(text("path", part) + "#" + text("objectid", ""), Affine.of(rows));
  }

  private void place(Use use, Affine outer, int depth) throws FormatException {
    Shape found = shapes.get(use.object);
    if (found == null) {
      throw new FormatException(use.object, "it is placed, but the file has no such object");
    }
    Scene.checkDepth(depth, () -> use.object);
    count += Math.max(1, found.corners.get().length / 9);
    if (count > MOST_TRIANGLES) {
      throw new FormatException(
          use.object, "the file places more than " + MOST_TRIANGLES + " triangles");
    }
    Affine map = outer.after(use.map);
    Arrays.stream(map.applyToAll(3, found.corners.get())).forEach(placed);
    for (Use each : found.components) {
      place(each, map, depth + 1);
    }
  }
}
