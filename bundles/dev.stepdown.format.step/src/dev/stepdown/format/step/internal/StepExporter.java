package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.format.step.internal.part21.Strings;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.EllipticArc;
import dev.stepdown.geometry.Spline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Writes an AP214 file with one product, whose shape is a set of curves and surfaces in
 * millimetres.
 */
@Component
public final class StepExporter implements Exporter {
  /**
   * The product and its context. AP214 requires the category and the owner of the identifier. The
   * shape is #19, and the geometry starts after it.
   */
  private static final String HEAD =
      """
      ISO-10303-21;
      HEADER;
      FILE_DESCRIPTION(('Curves and surfaces'),'2;1');
      FILE_NAME('','2000-01-01T00:00:00',(''),(''),'Stepdown','Stepdown','');
      FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
      ENDSEC;
      DATA;
      #1=APPLICATION_CONTEXT('automotive design');
      #2=APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#1);
      #3=PRODUCT_CONTEXT('',#1,'mechanical');
      #4=PRODUCT('part','part','',(#3));
      #5=PRODUCT_DEFINITION_FORMATION('','',#4);
      #6=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
      #7=PRODUCT_DEFINITION('design','',#5,#6);
      #8=PRODUCT_DEFINITION_SHAPE('','',#7);
      #9=SHAPE_DEFINITION_REPRESENTATION(#8,#19);
      #10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
      #11=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
      #12=(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT());
      #13=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-06),#10,'distance_accuracy_value','');
      #14=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#13))
      GLOBAL_UNIT_ASSIGNED_CONTEXT((#10,#11,#12))REPRESENTATION_CONTEXT('',''));
      #15=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#4));
      #16=ORGANIZATION($,'unspecified',$);
      #17=ORGANIZATION_ROLE('id owner');
      #18=APPLIED_ORGANIZATION_ASSIGNMENT(#16,#17,(#4));
      """;

  @Override
  public String name() {
    return "STEP";
  }

  @Override
  public List<String> endings() {
    return new StepFormat().endings();
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.complementOf(EnumSet.of(Ability.TRIANGLES));
  }

  @Override
  public boolean roundsToSize() {
    return true;
  }

  @Override
  public Rewrite write(List<Figure> figures) {
    Data data = new Data();
    List<String> items = new ArrayList<>();
    Map<String, List<String>> layers = new LinkedHashMap<>();
    for (Figure figure : figures) {
      String item = data.add(figure.geometry(), Strings.encode(figure.name()));
      items.add(item);
      layers.computeIfAbsent(figure.layer(), none -> new ArrayList<>()).add(item);
    }
    layers.remove("");
    layers.forEach(
        (layer, members) ->
            data.add(
                "PRESENTATION_LAYER_ASSIGNMENT("
                    + Strings.encode(layer)
                    + ",'',"
                    + list(members)
                    + ")"));
    boolean wire = figures.stream().allMatch(figure -> figure.geometry() instanceof Geometry.Curve);
    String set =
        data.add((wire ? "GEOMETRIC_CURVE_SET" : "GEOMETRIC_SET") + "(''," + list(items) + ")");
    return new Rewrite(
        Content.of(
            HEAD
                + "#19=GEOMETRICALLY_BOUNDED_"
                + (wire ? "WIREFRAME" : "SURFACE")
                + "_SHAPE_REPRESENTATION('',("
                + set
                + "),#14);\n"
                + data.text
                + "ENDSEC;\nEND-ISO-10303-21;\n"));
  }

  private static String list(List<String> items) {
    return IntStream.range(0, items.size())
        .mapToObj(i -> (i % 8 == 7 ? "\n  " : "") + items.get(i))
        .collect(Collectors.joining(",", "(", ")"));
  }

  /** The instances after the head. Each method returns the name of the last that it adds. */
  private static final class Data {
    private final StringBuilder text = new StringBuilder();
    private long next = 20;

    String add(String instance) {
      text.append('#').append(next).append('=').append(instance).append(";\n");
      return "#" + next++;
    }

    String add(String type, double[] numbers) {
      return add(
          type
              + "('',"
              + Arrays.stream(numbers)
                  .mapToObj(SplineWriter::real)
                  .collect(Collectors.joining(",", "(", "))")));
    }

    String add(Geometry geometry, String name) {
      if (geometry instanceof Geometry.Lines line && line.count() == 2) {
        return addLine(line.point(0), line.point(1), name);
      }
      if (geometry instanceof Geometry.Lines lines) {
        return add(
            "POLYLINE("
                + name
                + ","
                + list(
                    IntStream.range(0, lines.count())
                        .mapToObj(i -> add("CARTESIAN_POINT", lines.point(i)))
                        .toList())
                + ")");
      }
      if (geometry instanceof Geometry.Arc arc) {
        return add(arc.arc(), name);
      }
      Spline spline =
          geometry instanceof Geometry.Face face
              ? face.surface()
              : ((Geometry.Curve) geometry).toSpline();
      String id = "#" + (next + spline.poleCount());
      text.append(new SplineWriter(id, name, spline, next).text()).append('\n');
      next += spline.poleCount() + 1;
      return id;
    }

    /**
     * The schemas allow no polyline of two points in a bounded shape, and a line of no length has
     * no direction.
     */
    String addLine(double[] from, double[] to, String name) {
      double[] step = IntStream.range(0, 3).mapToDouble(axis -> to[axis] - from[axis]).toArray();
      double length = Box.around(3, step).reach();
      if (length == 0) {
        return add(Geometry.of(Geometry.Lines.between(from, to).toSpline()), name);
      }
      String start = add("CARTESIAN_POINT", from);
      String vector =
          add("VECTOR(''," + add("DIRECTION", Affine.scaling(1 / length).apply(step)) + ",1.)");
      return add(
          "TRIMMED_CURVE("
              + name
              + ","
              + add("LINE(" + name + "," + start + "," + vector + ")")
              + ",("
              + start
              + ",PARAMETER_VALUE(0.)),("
              + add("CARTESIAN_POINT", to)
              + ",PARAMETER_VALUE("
              + SplineWriter.real(length)
              + ")),.T.,.CARTESIAN.)");
    }

    String add(EllipticArc arc, String name) {
      String frame =
          add(
              "AXIS2_PLACEMENT_3D('',"
                  + add("CARTESIAN_POINT", arc.centre())
                  + ","
                  + add("DIRECTION", arc.normal())
                  + ","
                  + add("DIRECTION", Affine.scaling(1 / arc.majorRadius()).apply(arc.major()))
                  + ")");
      String conic =
          add(
              (arc.isCircular() ? "CIRCLE(" : "ELLIPSE(")
                  + name
                  + ","
                  + frame
                  + ","
                  + SplineWriter.real(arc.majorRadius())
                  + (arc.isCircular() ? "" : "," + SplineWriter.real(arc.minorRadius()))
                  + ")");
      double from = arc.from() - 2 * Math.PI * Math.floor(arc.from() / (2 * Math.PI));
      return arc.isClosed()
          ? conic
          : add(
              "TRIMMED_CURVE("
                  + name
                  + ","
                  + conic
                  + ",(PARAMETER_VALUE("
                  + SplineWriter.real(from)
                  + ")),(PARAMETER_VALUE("
                  + SplineWriter.real((from + arc.sweep()) % (2 * Math.PI))
                  + ")),.T.,.PARAMETER.)");
    }
  }
}
