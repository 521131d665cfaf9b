package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.geometry.EllipticArc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Writes an IGES 5.3 file in millimetres. Names become name properties, and layers become levels.
 */
@Component
public final class IgesExporter implements Exporter {
  private static final int PROPERTY = 406;
  private static final String DATE = "15H20000101.000000";

  @Override
  public String name() {
    return "IGES";
  }

  @Override
  public List<String> endings() {
    return new IgesFormat().endings();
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
    Sections sections = new Sections();
    Map<String, Integer> levels = new HashMap<>();
    figures.stream()
        .map(Figure::layer)
        .filter(layer -> layer.matches("[1-9]\\d{0,5}"))
        .forEach(layer -> levels.put(layer, Integer.valueOf(layer)));
    int free = 1 + levels.values().stream().max(Integer::compare).orElse(0);
    for (Figure figure : figures) {
      if (!figure.layer().isEmpty() && levels.putIfAbsent(figure.layer(), free) == null) {
        sections.add(3, 0, 0, List.of(PROPERTY, 2, free++, string(figure.layer())));
      }
      List<Object> pointers =
          figure.name().isEmpty()
              ? List.of()
              : List.of(0, 1, sections.add(15, 0, 0, List.of(PROPERTY, 1, string(figure.name()))));
      sections.add(figure.geometry(), levels.getOrDefault(figure.layer(), 0), pointers);
    }
    double reach =
        figures.stream().mapToDouble(figure -> figure.spline().box().reach()).max().orElseThrow();
    return new Rewrite(
        Content.of(
            sections.text(
                List.of(
                    "1H,",
                    "1H;",
                    "8HStepdown",
                    "8HStepdown",
                    "8HStepdown",
                    "8HStepdown",
                    "32",
                    "38",
                    "6",
                    "308",
                    "15",
                    "8HStepdown",
                    "1.0",
                    "2",
                    "2HMM",
                    "1",
                    "0.1",
                    DATE,
                    "1.0E-6",
                    Double.toString(reach),
                    "",
                    "",
                    "11",
                    "0",
                    DATE))));
  }

  private static String string(String text) {
    String ascii = text.replaceAll("[^ -~]", "_");
    return ascii.length() + "H" + ascii;
  }

  /** The directory and the parameter section as they grow. */
  private static final class Sections {
    private final List<String> directory = new ArrayList<>();
    private final List<String> parameters = new ArrayList<>();

    /** Adds an entity whose first value is its type, and returns its pointer. */
    int add(int form, int matrix, int level, List<?> values) {
      int pointer = directory.size() + 1;
      List<String> lines =
          Cards.flow(
              "", values.stream().map(Object::toString).toList(), IgesFile.DATA_WIDTH, ',', ';');
      directory.add(
          String.format(
              Locale.ROOT,
              "%8s%8d%8d%8d%8d%8d%8d%8d%8s",
              values.get(0),
              parameters.size() + 1,
              0,
              0,
              level,
              0,
              matrix,
              0,
              form == 15 ? "00010000" : "00000000"));
      directory.add(
          String.format(
              Locale.ROOT, "%8s%8d%8d%8d%8d%32d", values.get(0), 0, 0, lines.size(), form, 0));
      lines.forEach(line -> parameters.add(String.format(Locale.ROOT, "%-64s%8d", line, pointer)));
      return pointer;
    }

    void add(Geometry geometry, int level, List<Object> pointers) {
      List<Object> values = new ArrayList<>();
      int form = 0;
      int matrix = 0;
      if (geometry instanceof Geometry.Lines lines) {
        form = lines.count() == 2 ? 0 : 12;
        values.addAll(form == 0 ? List.of(110) : List.of(Entity.POINTS, 2, lines.count()));
        Arrays.stream(lines.points()).forEach(values::add);
      } else if (geometry instanceof Geometry.Arc round) {
        EllipticArc arc = round.arc();
        double a = arc.majorRadius();
        double b = arc.isCircular() ? a : arc.minorRadius();
        matrix = frame(arc);
        form = arc.isCircular() ? 0 : 1;
        values.addAll(
            form == 0
                ? List.of(100, 0.0, 0.0, 0.0)
                : List.of(104, b / a, 0.0, a / b, 0.0, 0.0, -a * b, 0.0));
        DoubleStream.of(arc.from(), arc.from() + (arc.isClosed() ? 0 : arc.sweep()))
            .forEach(t -> values.addAll(List.of(a * StrictMath.cos(t), b * StrictMath.sin(t))));
      } else if (geometry instanceof Geometry.Face face) {
        values.addAll(
            SplineRecord.values(
                face.surface(), List.of("0", "0", "0", "0", "0"), List.of(), List.of()));
      } else {
        values.addAll(
            SplineRecord.values(
                ((Geometry.Curve) geometry).toSpline(),
                List.of("0", "0", "0", "0"),
                List.of(),
                List.of("0.", "0.", "0.")));
      }
      values.addAll(pointers);
      add(form, matrix, level, values);
    }

    private int frame(EllipticArc arc) {
      List<Object> values = new ArrayList<>(List.of(Entity.MATRIX));
      IntStream.range(0, 3)
          .forEach(
              row ->
                  values.addAll(
                      List.of(
                          arc.major()[row] / arc.majorRadius(),
                          arc.minor()[row] / arc.minorRadius(),
                          arc.normal()[row],
                          arc.centre()[row])));
      return add(0, 0, 0, values);
    }

    String text(List<String> globals) {
      List<String> global = Cards.flow("", globals, Cards.LETTER, ',', ';');
      String counts =
          String.format(
              Locale.ROOT,
              "S%7dG%7dD%7dP%7d",
              1,
              global.size(),
              directory.size(),
              parameters.size());
      return section('S', List.of("Curves and surfaces, written by Stepdown"))
          + section('G', global)
          + section('D', directory)
          + section('P', parameters)
          + section('T', List.of(counts));
    }

    private static String section(char letter, List<String> lines) {
      return IntStream.range(0, lines.size())
          .mapToObj(i -> String.format(Locale.ROOT, "%-72s%c%7d\n", lines.get(i), letter, i + 1))
          .collect(Collectors.joining());
    }
  }
}
