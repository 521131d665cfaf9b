package dev.stepdown.format.svg.internal;

import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.drawing.Nesting;
import dev.stepdown.drawing.Outline;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.model.units.LengthUnit;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.osgi.service.component.annotations.Component;

/**
 * Writes outlines at true size, each in one path with its holes. SVG's y axis points down, so y
 * changes its sign.
 */
@Component(service = Exporter.class)
public final class SvgExporter implements DrawingExporter {

  private static final String INKSCAPE = "http://www.inkscape.org/namespaces/inkscape";

  /** Drops the noise of the last bits and no more. */
  private static final int DIGITS = 15;

  @Override
  public String name() {
    return "SVG";
  }

  @Override
  public List<String> endings() {
    return List.of("svg");
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(
        Ability.CURVES,
        Ability.LINES,
        Ability.CIRCLES,
        Ability.ELLIPSES,
        Ability.NAMES,
        Ability.LAYERS);
  }

  @Override
  public int maxDegree() {
    return 3;
  }

  @Override
  public List<Double> units() {
    return UNITS.stream().filter(unit -> unit < 1000).toList();
  }

  @Override
  public Rewrite write(List<Figure> inMillimetres, Style style, double spareMm) {
    List<Figure> figures = style.inUnit(inMillimetres);
    Box box =
        Box.around(
            3,
            figures.stream()
                .flatMapToDouble(figure -> Arrays.stream(figure.curve().toSpline().coordinates()))
                .toArray());
    double size = box.diagonal() > 0 ? box.diagonal() : 1;
    // The page is a whole number of steps, with at least one as its margin.
    double step = StrictMath.pow(10, Math.floor(StrictMath.log10(size / 20)));
    double left = (Math.floor(box.min(0) / step) - 1) * step;
    double top = (Math.floor(-box.max(1) / step) - 1) * step;
    // A reader takes a view box that starts at zero to mean that the origin is the lower corner.
    top -= left == 0 && top == 0 ? step : 0;
    String width = number((Math.ceil(box.max(0) / step) + 1) * step - left);
    String height = number((Math.ceil(-box.min(1) / step) + 1) * step - top);
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter svg = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      svg.writeStartDocument("UTF-8", "1.0");
      svg.writeCharacters("\n");
      svg.writeStartElement("svg");
      svg.writeDefaultNamespace("http://www.w3.org/2000/svg");
      svg.writeNamespace("inkscape", INKSCAPE);
      svg.writeAttribute("width", width + LengthUnit.ofLength(style.unitMm()).orElseThrow());
      svg.writeAttribute("height", height + LengthUnit.ofLength(style.unitMm()).orElseThrow());
      svg.writeAttribute("viewBox", String.join(" ", number(left), number(top), width, height));
      svg.writeAttribute("fill", "none");
      svg.writeAttribute("fill-rule", "evenodd");
      svg.writeAttribute("stroke", "black");
      svg.writeAttribute("stroke-width", Decimals.write(size / 1000, 1));
      svg.writeAttribute("stroke-linejoin", "round");
      writeLayers(figures, svg);
      svg.writeEndDocument();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("writing to memory cannot fail", e);
    }
    return new Rewrite(Content.of(text + "\n"));
  }

  private static void writeLayers(List<Figure> figures, XMLStreamWriter svg)
      throws XMLStreamException {
    svg.writeCharacters("\n");
    for (List<Figure> layer :
        figures.stream()
            .collect(Collectors.groupingBy(Figure::layer, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      svg.writeStartElement("g");
      if (!layer.get(0).layer().isEmpty()) {
        svg.writeAttribute("inkscape", INKSCAPE, "groupmode", "layer");
      }
      writeLabel(layer.get(0).layer(), svg);
      svg.writeCharacters("\n");
      for (List<Figure> alike : DrawingExporter.byColour(layer).values()) {
        for (List<Outline> group : Nesting.of(Outline.join(alike))) {
          svg.writeEmptyElement("path");
          writeLabel(group.get(0).name(), svg);
          if (alike.get(0).colour().isPresent()) {
            svg.writeAttribute("stroke", String.format("#%06x", alike.get(0).colour().getAsInt()));
          }
          svg.writeAttribute(
              "d", group.stream().map(SvgExporter::data).collect(Collectors.joining(" ")));
          svg.writeCharacters("\n");
        }
      }
      svg.writeEndElement();
      svg.writeCharacters("\n");
    }
  }

  private static void writeLabel(String name, XMLStreamWriter svg) throws XMLStreamException {
    if (!name.isEmpty()) {
      svg.writeAttribute(
          "inkscape",
          INKSCAPE,
          "label",
          name.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " "));
    }
  }

  private static String data(Outline outline) {
    StringBuilder data = new StringBuilder("M" + point(outline.tip(0)));
    for (PlainCurve segment : outline.segments()) {
      if (segment instanceof EllipticArc arc) {
        data.append(arcs(arc));
      } else {
        SplineCurve bezier = segment.toSpline();
        data.append(" ")
            .append(" LQC".charAt(bezier.degree()))
            .append(
                IntStream.rangeClosed(1, bezier.degree())
                    .mapToObj(i -> point(bezier.pole(i)))
                    .collect(Collectors.joining(" ")));
      }
    }
    return data + (outline.isClosed() ? " Z" : "");
  }

  private static String arcs(EllipticArc arc) {
    int parts = (int) Math.ceil(arc.sweep() / Segment.WIDEST_RADIANS);
    String shape =
        " A"
            + number(arc.majorRadius())
            + " "
            + number(arc.minorRadius())
            + " "
            + (arc.isCircular()
                ? "0"
                : number(Math.toDegrees(StrictMath.atan2(-arc.major()[1], arc.major()[0]))))
            + (arc.normal()[2] > 0 ? " 0 0 " : " 0 1 ");
    return IntStream.rangeClosed(1, parts)
        .mapToObj(i -> shape + point(arc.coordinatesAt(arc.from() + arc.sweep() * i / parts)))
        .collect(Collectors.joining());
  }

  private static String point(double[] point) {
    return number(point[0]) + " " + number(-point[1]);
  }

  private static String number(double value) {
    return Decimals.write(value, DIGITS);
  }
}
