package dev.stepdown.format.obj.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.model.TrimExporter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * Writes each figure as a B-spline, trimmed if it has loops, with its name as the object and its
 * layer as the group.
 */
@Component(service = Exporter.class)
public final class ObjExporter implements TrimExporter {
  @Override
  public String name() {
    return "OBJ";
  }

  @Override
  public List<String> endings() {
    return List.of("obj");
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(
        Ability.CURVES,
        Ability.SURFACES,
        Ability.MIXTURES,
        Ability.SPACE,
        Ability.WEIGHTS,
        Ability.KNOTS,
        Ability.NAMES,
        Ability.LAYERS);
  }

  @Override
  public boolean wantsEdges() {
    return false;
  }

  @Override
  public Rewrite write(List<Figure> figures) {
    StringBuilder text = new StringBuilder("# Written by Stepdown, in millimetres\n");
    long vertex = 1;
    long flatVertex = 1;
    long trimCurve = 1;
    Figure before = new Figure("", "", "", figures.get(0).geometry());
    for (Figure figure : figures) {
      text.append(figure.layer().equals(before.layer()) ? "" : "g " + word(figure.layer()) + "\n")
          .append(figure.name().equals(before.name()) ? "" : "o " + word(figure.name()) + "\n");
      List<String> loops = new ArrayList<>();
      for (List<SplineCurve> loop : figure.loops()) {
        StringJoiner statement = new StringJoiner(" ").add(loops.isEmpty() ? "trim" : "hole");
        for (SplineCurve flat : loop) {
          text.append(element(SplineText.lines(flat, List.of("curv2"), flatVertex), List.of()));
          flatVertex += flat.poleCount();
          statement
              .add(Decimals.join(" ", flat.knots().start(), flat.knots().end()))
              .add(Long.toString(trimCurve++));
        }
        loops.add(statement.toString());
      }
      Spline spline = figure.spline();
      List<String> opening =
          Stream.concat(
                  Stream.of(spline instanceof SplineCurve ? "curv" : "surf"),
                  spline.knotVectors().stream()
                      .map(knots -> Decimals.join(" ", knots.start(), knots.end())))
              .toList();
      text.append(element(SplineText.lines(spline, opening, vertex), loops));
      vertex += spline.poleCount();
      before = figure;
    }
    return new Rewrite(Content.of(text));
  }

  private static String element(List<String> spline, List<String> loops) {
    return Stream.concat(spline.stream(), loops.stream())
        .collect(Collectors.joining("\n", "", "\nend\n"));
  }

  private static String word(String name) {
    return name.isEmpty() ? "default" : name.replaceAll("[\\s\\p{Cc}#\\\\]", "_");
  }
}
