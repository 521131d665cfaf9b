package dev.stepdown.format.vda.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.geometry.EllipticArc;
import dev.stepdown.geometry.SplineCurve;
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
 * Writes CURVE, SURF and CIRCLE elements, with a set for each layer. Names have eight characters,
 * so the figures' own become comments.
 */
@Component
public final class VdaExporter implements Exporter {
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
  public Rewrite write(List<Figure> figures) throws FormatException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "STEPDOWN = HEADER / 2",
                "VDAFS VERSION     :  2.0",
                "SENDING SYSTEM    :  STEPDOWN"));
    int number = 0;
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
      }
      lines.addAll(named ? List.of(set + " = ENDSET") : List.of());
    }
    lines.add("STEPDOWN = END");
    return new Rewrite(
        Content.of(
            IntStream.range(0, lines.size())
                .mapToObj(i -> Command.numbered(lines.get(i), i + 1) + "\n")
                .collect(Collectors.joining())));
  }

  private static String comment(String text) {
    String line = "$$ " + text.replaceAll("[^ -~]", "_");
    return line.substring(0, Math.min(Command.DATA_COLUMNS, line.length()));
  }

  private static List<String> element(String name, Figure figure) throws FormatException {
    if (figure.geometry() instanceof Geometry.Arc circle) {
      EllipticArc arc = circle.arc();
      double radius = arc.majorRadius();
      double[] start = arc.pointAt(arc.from());
      double[] ahead = arc.pointAt(arc.from() + Math.PI / 2);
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
              .mapToObj(Double::toString)
              .toList());
    }
    return Command.lines(
        name,
        figure.spline() instanceof SplineCurve ? "CURVE" : "SURF",
        Polynomials.values(figure.spline(), figure.id()));
  }
}
