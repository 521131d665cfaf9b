package dev.stepdown.format.vda.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.TrimmedSurface;
import dev.stepdown.model.TrimExporter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * Writes CURVE, SURF, CIRCLE, CONS and FACE elements, with a set for each layer. Names have eight
 * characters, so the figures' own become comments.
 */
@Component(service = Exporter.class)
public final class VdaExporter implements TrimExporter {
  private static final String UNKNOWN = "UNKNOWN";
  private static final String DATE = "01/01/2000";

  @Override
  public String name() {
    return "VDA-FS";
  }

  @Override
  public List<String> endings() {
    return List.of("vda");
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(
        Ability.CURVES,
        Ability.SURFACES,
        Ability.MIXTURES,
        Ability.SPACE,
        Ability.CIRCLES,
        Ability.NAMES,
        Ability.LAYERS);
  }

  @Override
  public boolean wantsEdges() {
    return true;
  }

  @Override
  public Rewrite write(List<Figure> figures) throws FormatException {
    return write(figures, UNKNOWN);
  }

  /**
   * DIN 66301, 5.1, asks for the sender, a contact, the file's name and two dates. A fixed date
   * keeps the bytes the same from run to run.
   */
  private static List<String> header(String fileName) {
    List<String> fields =
        List.of(
            "VDAFS VERSION     :  2.0",
            "SENDER COMPANY    :  " + UNKNOWN,
            "CONTACT PERSON    :  " + UNKNOWN,
            "TELEPHONE NO.     :  " + UNKNOWN,
            "ADDRESS           :  " + UNKNOWN,
            "SENDING SYSTEM    :  STEPDOWN",
            "SENDING DATE      :  " + DATE,
            plain("FILE NAME         :  " + fileName),
            "PROJECT NAME      :  " + UNKNOWN,
            "OBJECT CODE       :  " + UNKNOWN,
            "DATE EFFECTIVE    :  " + DATE,
            "COMPANY NAME      :  " + UNKNOWN,
            "RECEIVER NAME     :  " + UNKNOWN);
    return Stream.concat(Stream.of("STEPDOWN = HEADER / " + fields.size()), fields.stream())
        .toList();
  }

  @Override
  public Rewrite write(List<Figure> figures, String fileName) throws FormatException {
    List<String> lines = new ArrayList<>(header(fileName));
    int number = 0;
    int sides = 0;
    for (List<Figure> layer :
        figures.stream()
            .collect(Collectors.groupingBy(Figure::layer, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      String set = "SET" + (number + 1);
      boolean named = !layer.get(0).layer().isEmpty();
      lines.addAll(named ? List.of(comment(layer.get(0).layer()), set + " = BEGINSET") : List.of());
      for (Figure figure : layer) {
        lines.addAll(figure.name().isEmpty() ? List.of() : List.of(comment(figure.name())));
        lines.addAll(element("E" + ++number, figure));
        if (figure.geometry() instanceof TrimmedSurface face && !face.loops().isEmpty()) {
          lines.addAll(trimming(face, figure.id(), number, sides));
          sides += face.loops().stream().mapToInt(List::size).sum();
        }
      }
      lines.addAll(named ? List.of(set + " = ENDSET") : List.of());
    }
    lines.add("STEPDOWN = END");
    return new Rewrite(
        Content.of(
            IntStream.range(0, lines.size())
                .mapToObj(i -> Command.numbered(lines.get(i), i + 1) + "\n")
                .collect(Collectors.joining())),
        List.of("Fill in the header's sender, receiver and dates before you send the file."),
        List.of());
  }

  /** Returns the FACE on the surface of some number, after a CURVE and a CONS for each side. */
  private static List<String> trimming(
      TrimmedSurface face, String place, int number, int sidesBefore) throws FormatException {
    List<String> lines = new ArrayList<>();
    List<String> values =
        new ArrayList<>(List.of("E" + number, Integer.toString(face.loops().size())));
    int side = sidesBefore;
    for (int k = 0; k < face.loops().size(); k++) {
      List<SplineCurve> loop = face.loops().get(k);
      values.add(Integer.toString(loop.size()));
      for (int i = 0; i < loop.size(); i++) {
        SplineCurve edge = face.edges().get(k).get(i);
        SplineCurve flat = loop.get(i);
        lines.addAll(Command.lines("C" + ++side, "CURVE", Polynomials.values(edge, false, place)));
        lines.addAll(
            Command.lines(
                "B" + side,
                "CONS",
                Stream.of(
                        List.of("E" + number, "C" + side),
                        rangeOf(edge),
                        Polynomials.values(flat, false, place))
                    .flatMap(List::stream)
                    .toList()));
        values.add("B" + side);
        values.addAll(rangeOf(flat));
      }
    }
    lines.addAll(Command.lines("F" + number, "FACE", values));
    return lines;
  }

  private static List<String> rangeOf(SplineCurve curve) {
    return List.of(Command.real(curve.knots().start()), Command.real(curve.knots().end()));
  }

  private static String comment(String text) {
    return plain("$$ " + text);
  }

  private static String plain(String text) {
    String line = text.replaceAll("[^ -~]", "_");
    return line.substring(0, Math.min(Command.DATA_COLUMNS, line.length()));
  }

  private static List<String> element(String name, Figure figure) throws FormatException {
    if (figure.geometry() instanceof EllipticArc arc) {
      double radius = arc.majorRadius();
      double[] start = arc.coordinatesAt(arc.from());
      double[] ahead = arc.coordinatesAt(arc.from() + Math.PI / 2);
      DoubleStream axes =
          Stream.of(start, ahead)
              .flatMapToDouble(
                  point ->
                      IntStream.range(0, 3)
                          .mapToDouble(axis -> (point[axis] - arc.centre()[axis]) / radius));
      return Command.lines(
          name,
          "CIRCLE",
          Stream.of(
                  Arrays.stream(arc.centre()),
                  DoubleStream.of(radius),
                  axes,
                  DoubleStream.of(0, Math.toDegrees(arc.sweep())))
              .flatMapToDouble(part -> part)
              .mapToObj(Command::real)
              .toList());
    }
    return Command.lines(
        name,
        figure.spline() instanceof SplineCurve ? "CURVE" : "SURF",
        Polynomials.values(figure.spline(), false, figure.id()));
  }
}
