package dev.stepdown.format.step.internal;

import dev.stepdown.brep.LonePoint;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.format.step.internal.part21.Strings;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.model.ModelExporter;
import dev.stepdown.model.StepSchema;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes parts and assemblies in millimetres. Each part is written once, however often it is
 * placed.
 */
final class ProductWriter {
  private static final String NO_NAME = "''";

  private final Instances out = new Instances(1);
  private final GeometryWriter geometry = new GeometryWriter(out);
  private final Styles styles = new Styles(out);
  private final Protocol protocol;
  private final PropertyWriter properties;
  private final List<String> units;
  private final String uncertainty;
  private final Map<ExplicitPart, Product> products = new HashMap<>();

  /** The instances by which an assembly refers to a part. */
  private record Product(String definition, String shape, String origin) {}

  ProductWriter(StepSchema schema, double gapMm) {
    protocol = new Protocol(out, schema);
    units =
        Stream.of(
                "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
                "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))",
                "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")
            .map(out::addText)
            .toList();
    properties = new PropertyWriter(out, units.get(0));
    uncertainty =
        out.add(
            "UNCERTAINTY_MEASURE_WITH_UNIT",
            "LENGTH_MEASURE(" + SplineWriter.real(gapMm) + ")",
            units.get(0),
            "'distance_accuracy_value'",
            NO_NAME);
  }

  ModelExporter.Written write(ModelExporter.Request request) {
    request.roots().forEach(root -> product(root, request));
    styles.writeLayers();
    return new ModelExporter.Written(
        protocol
            .file(
                "Parts and assemblies",
                request.fileName(),
                !styles.isEmpty(),
                !properties.isEmpty())
            .getBytes(StandardCharsets.US_ASCII),
        geometry.sources(),
        protocol.notes());
  }

  private String context() {
    return out.addText(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(("
            + uncertainty
            + "))\nGLOBAL_UNIT_ASSIGNED_CONTEXT("
            + Instances.valueOf(units)
            + ")REPRESENTATION_CONTEXT('',''))");
  }

  /** A context is given if the part is to have validation properties. */
  private String define(ExplicitPart part, Optional<String> context, String shape) {
    String definition =
        protocol.define(part.name().isEmpty() ? "part" : part.name(), part.identity());
    String owner = out.add("PRODUCT_DEFINITION_SHAPE", NO_NAME, NO_NAME, definition);
    out.add("SHAPE_DEFINITION_REPRESENTATION", owner, shape);
    context.ifPresent(each -> properties.write(part, owner, each));
    return definition;
  }

  private Product product(ExplicitPart part, ModelExporter.Request request) {
    if (!products.containsKey(part)) {
      products.put(
          part, part.components().isEmpty() ? piecePart(part, request) : assembly(part, request));
    }
    return products.get(part);
  }

  private static String nameOf(ExplicitPart part) {
    return Strings.encode(part.name().isEmpty() ? "part" : part.name());
  }

  /** Each kind of body has a kind of representation of its own. */
  private Product piecePart(ExplicitPart part, ModelExporter.Request request) {
    Map<BodyWriter.Form, List<String>> items = new EnumMap<>(BodyWriter.Form.class);
    part.bodies()
        .forEach(
            body ->
                items
                    .computeIfAbsent(BodyWriter.Form.of(body), none -> new ArrayList<>())
                    .add(new BodyWriter(out, geometry, styles, body, request).write()));
    if (!part.points().isEmpty()) {
      List<String> points = part.points().stream().map(this::point).toList();
      items
          .computeIfAbsent(
              BodyWriter.Form.GEOMETRICALLY_BOUNDED_WIREFRAME, none -> new ArrayList<>())
          .add(out.add("GEOMETRIC_CURVE_SET", NO_NAME, points));
    }
    String context = context();
    String origin = out.axes(Axes.WORLD);
    List<String> shapes =
        items.entrySet().stream()
            .map(
                kind ->
                    out.add(
                        kind.getKey() + "_SHAPE_REPRESENTATION",
                        nameOf(part),
                        Stream.concat(Stream.of(origin), kind.getValue().stream()).toList(),
                        context))
            .toList();
    String shape =
        shapes.size() == 1
            ? shapes.get(0)
            : out.add("SHAPE_REPRESENTATION", nameOf(part), List.of(origin), context);
    shapes.stream()
        .filter(each -> !each.equals(shape))
        .forEach(
            each -> out.add("SHAPE_REPRESENTATION_RELATIONSHIP", NO_NAME, NO_NAME, shape, each));
    styles.present(context);
    return new Product(
        define(part, Optional.of(context).filter(any -> request.validated()), shape),
        shape,
        origin);
  }

  private String point(LonePoint point) {
    String id = out.namedPoint(Strings.encode(point.source().name()), point.at().toArray());
    styles.ofPoint(id, point.appearance());
    return id;
  }

  /** Many receivers take no bodies in an assembly, so those become one more part of it. */
  private Product assembly(ExplicitPart part, ModelExporter.Request request) {
    List<ExplicitPart.Component> components = new ArrayList<>(part.components());
    if (part.hasOwnShape()) {
      components.add(
          new ExplicitPart.Component(
              "",
              new ExplicitPart(
                  part.name(), part.identity(), part.bodies(), part.points(), List.of()),
              Axes.WORLD));
    }
    List<Product> children =
        components.stream().map(component -> product(component.part(), request)).toList();
    String origin = out.axes(Axes.WORLD);
    List<String> places =
        components.stream().map(component -> out.axes(component.placement())).toList();
    String context = context();
    String shape =
        out.add(
            "SHAPE_REPRESENTATION",
            nameOf(part),
            Stream.concat(Stream.of(origin), places.stream()).toList(),
            context);
    String definition =
        define(part, Optional.of(context).filter(any -> request.validated()), shape);
    for (int i = 0; i < children.size(); i++) {
      Product child = children.get(i);
      String relation =
          out.addText(
              "(REPRESENTATION_RELATIONSHIP('','',"
                  + child.shape
                  + ","
                  + shape
                  + ")\nREPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION("
                  + out.add(
                      "ITEM_DEFINED_TRANSFORMATION", NO_NAME, NO_NAME, child.origin, places.get(i))
                  + ")SHAPE_REPRESENTATION_RELATIONSHIP())");
      out.add(
          "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION",
          relation,
          out.add(
              "PRODUCT_DEFINITION_SHAPE",
              NO_NAME,
              NO_NAME,
              protocol.use(
                  Strings.encode(components.get(i).name()), definition, child.definition)));
    }
    return new Product(definition, shape, origin);
  }
}
