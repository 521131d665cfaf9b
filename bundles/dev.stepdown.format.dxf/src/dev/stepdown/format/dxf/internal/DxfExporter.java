package dev.stepdown.format.dxf.internal;

import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.drawing.Outline;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.proof.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Writes a drawing, with each run of lines and circular arcs in one plane as a polyline. A figure's
 * name is extended data, since entities have none.
 */
@Component(service = Exporter.class)
public final class DxfExporter implements DrawingExporter {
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
  public boolean hasSplines(String version) {
    return !version.equals("R12");
  }

  @Override
  public Rewrite write(List<Figure> figures, Style style, double spareMm) {
    NewDrawing drawing = new NewDrawing(style.version(), style.unitMm());
    List<Figure> run = new ArrayList<>();
    for (Figure figure : style.inUnit(figures)) {
      boolean plain =
          figure.geometry() instanceof Polyline
              || figure.geometry() instanceof EllipticArc arc && arc.isCircular();
      if (!plain || !run.isEmpty() && !run.get(0).colour().equals(figure.colour())) {
        outlines(drawing, run, style);
        run.clear();
      }
      if (plain) {
        run.add(figure);
      } else {
        single(drawing, figure);
      }
    }
    outlines(drawing, run, style);
    return new Rewrite(Content.of(drawing.text()), drawing.notes(), List.of());
  }

  private static void outlines(NewDrawing out, List<Figure> run, Style style) {
    for (Outline outline : Outline.join(run)) {
      Figure model = run.get(0).named(outline.name(), outline.layer());
      List<PlainCurve> segments =
          outline.segments().stream()
              .map(
                  each ->
                      each instanceof EllipticArc
                          ? each
                          : Polyline.between(each.tip(0), each.tip(1)))
              .toList();
      double rounding =
          Rounding.OF_FILES / style.unitMm() + Rounding.OF_PLACE * Vectors.norm(outline.tip(0));
      Optional<ArcChain> chain =
          segments.size() > 1 ? ArcChain.of(segments, rounding) : Optional.empty();
      chain.ifPresentOrElse(
          found -> polyline(out, model, FlatChain.of(found)),
          () -> segments.forEach(segment -> single(out, model.with(segment))));
    }
  }

  private static void single(NewDrawing out, Figure figure) {
    if (figure.geometry() instanceof Polyline line) {
      out.entity("LINE", figure)
          .add(100, "AcDbLine")
          .point(10, line.point(0))
          .point(11, line.point(1))
          .name(figure.name());
    } else if (figure.geometry() instanceof EllipticArc arc) {
      arc(out, figure, arc);
    } else {
      spline(out, figure, (SplineCurve) figure.spline());
    }
  }

  private static void polyline(NewDrawing out, Figure figure, FlatChain flat) {
    if (out.isOld()) {
      out.entity("POLYLINE", figure)
          .add(66, 1)
          .point(10, new double[] {0, 0, flat.elevation()})
          .add(70, flat.flags());
    } else {
      out.entity("LWPOLYLINE", figure)
          .add(100, "AcDbPolyline", 90, flat.vertexCount(), 70, flat.flags(), 38, flat.elevation());
      IntStream.range(0, flat.vertexCount()).forEach(i -> vertex(out, flat, i));
    }
    if (!flat.isLevel()) {
      out.point(210, flat.normal());
    }
    out.name(figure.name());
    if (out.isOld()) {
      IntStream.range(0, flat.vertexCount())
          .forEach(i -> vertex(out.entity("VERTEX", figure), flat, i));
      out.entity("SEQEND", figure);
    }
  }

  private static void vertex(NewDrawing out, FlatChain flat, int index) {
    out.add(10, flat.vertex(index)[0], 20, flat.vertex(index)[1]);
    if (flat.bulge(index) != 0) {
      out.add(Polylines.BULGE, flat.bulge(index));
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
      out.entity(arc.isClosed() ? "CIRCLE" : "ARC", figure)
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
      out.entity("ELLIPSE", figure)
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
    if (knots.length > Short.MAX_VALUE) {
      // A SPLINE counts its knots in 16 bits.
      spline(out, figure, curve.segment(curve.knots().start(), knots[knots.length / 2]));
      spline(out, figure, curve.segment(knots[knots.length / 2], curve.knots().end()));
      return;
    }
    out.entity("SPLINE", figure)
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
