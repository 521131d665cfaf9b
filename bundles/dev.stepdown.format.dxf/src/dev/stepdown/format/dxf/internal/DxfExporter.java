package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.EllipticArc;
import dev.stepdown.geometry.SplineCurve;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Writes a DXF 2000 drawing in millimetres. A figure's name is extended data, since entities have
 * none.
 */
@Component
public final class DxfExporter implements Exporter {
  static final String APPLICATION = "STEPDOWN";

  @Override
  public String name() {
    return "DXF";
  }

  @Override
  public List<String> endings() {
    return List.of("dxf");
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.complementOf(EnumSet.of(Ability.SURFACES, Ability.TRIANGLES));
  }

  @Override
  public boolean roundsToSize() {
    return true;
  }

  @Override
  public Rewrite write(List<Figure> figures) {
    NewDrawing drawing = new NewDrawing();
    for (Figure figure : figures) {
      if (figure.geometry() instanceof Geometry.Lines lines) {
        lines(drawing, figure, lines);
      } else if (figure.geometry() instanceof Geometry.Arc arc) {
        arc(drawing, figure, arc.arc());
      } else {
        spline(drawing, figure, (SplineCurve) figure.spline());
      }
    }
    return new Rewrite(Content.of(drawing.text()));
  }

  private static void lines(NewDrawing out, Figure figure, Geometry.Lines lines) {
    Box box = Box.around(3, lines.points());
    if (lines.count() > 2 && box.min(2) == box.max(2)) {
      boolean closed = Arrays.equals(lines.point(0), lines.point(lines.count() - 1));
      int count = lines.count() - (closed ? 1 : 0);
      out.entity("LWPOLYLINE", figure.layer())
          .add(100, "AcDbPolyline", 90, count, 70, closed ? Site.CLOSED : 0, 38, box.min(2));
      IntStream.range(0, count).forEach(i -> out.add(10, lines.point(i)[0], 20, lines.point(i)[1]));
      out.name(figure.name());
      return;
    }
    for (int i = 1; i < lines.count(); i++) {
      out.entity("LINE", figure.layer())
          .add(100, "AcDbLine")
          .point(10, lines.point(i - 1))
          .point(11, lines.point(i))
          .name(figure.name());
    }
  }

  /**
   * Many readers ignore the extrusion direction, so a level arc is always written as seen from
   * above.
   */
  private static void arc(NewDrawing out, Figure figure, EllipticArc given) {
    EllipticArc arc = given.normal()[2] < 0 ? given.part(1, 0) : given;
    if (arc.isCircular()) {
      Affine toObject = Polylines.objectFrame(arc.normal()).inverse();
      out.entity(arc.isClosed() ? "CIRCLE" : "ARC", figure.layer())
          .add(100, "AcDbCircle")
          .point(10, toObject.apply(arc.centre()))
          .add(40, arc.majorRadius())
          .point(210, arc.normal());
      double[] major = toObject.applyToVector(arc.major());
      double from = StrictMath.atan2(major[1], major[0]) + arc.from();
      if (!arc.isClosed()) {
        out.add(
            100,
            "AcDbArc",
            50,
            Math.toDegrees(withinTurn(from)),
            51,
            Math.toDegrees(withinTurn(from + arc.sweep())));
      }
    } else {
      out.entity("ELLIPSE", figure.layer())
          .add(100, "AcDbEllipse")
          .point(10, arc.centre())
          .point(11, arc.major())
          .point(210, arc.normal())
          .add(
              40,
              arc.minorRadius() / arc.majorRadius(),
              41,
              arc.isClosed() ? 0 : withinTurn(arc.from()),
              42,
              arc.isClosed() ? 2 * Math.PI : withinTurn(arc.from() + arc.sweep()));
    }
    out.name(figure.name());
  }

  private static double withinTurn(double radians) {
    return radians - 2 * Math.PI * Math.floor(radians / (2 * Math.PI));
  }

  private static void spline(NewDrawing out, Figure figure, SplineCurve curve) {
    double[] knots = curve.knots().toArray();
    out.entity("SPLINE", figure.layer())
        .add(
            100,
            "AcDbSpline",
            70,
            curve.isRational() ? Site.RATIONAL : 0,
            71,
            curve.degree(),
            72,
            knots.length,
            73,
            curve.poleCount(),
            74,
            0);
    Arrays.stream(knots).forEach(knot -> out.add(40, knot));
    for (int i = 0; i < curve.poleCount(); i++) {
      out.point(10, curve.pole(i));
      if (curve.isRational()) {
        out.add(41, curve.weight(i));
      }
    }
    out.name(figure.name());
  }
}
