package dev.stepdown.format.obj.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Writes each figure as a B-spline, with its name as the object and its layer as the group. */
@Component
public final class ObjExporter implements Exporter {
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
  public boolean roundsToSize() {
    return true;
  }

  @Override
  public Rewrite write(List<Figure> figures) {
    StringBuilder text = new StringBuilder("# Written by Stepdown, in millimetres\n");
    long vertex = 1;
    Figure before = new Figure("", "", "", figures.get(0).geometry());
    for (Figure figure : figures) {
      text.append(figure.layer().equals(before.layer()) ? "" : "g " + word(figure.layer()) + "\n")
          .append(figure.name().equals(before.name()) ? "" : "o " + word(figure.name()) + "\n");
      Spline spline = figure.spline();
      List<String> opening =
          Stream.concat(
                  Stream.of(spline instanceof SplineCurve ? "curv" : "surf"),
                  spline.knotVectors().stream()
                      .map(knots -> Decimals.join(" ", knots.start(), knots.end())))
              .toList();
      text.append(String.join("\n", SplineText.lines(spline, opening, vertex))).append("\nend\n");
      vertex += spline.poleCount();
      before = figure;
    }
    return new Rewrite(Content.of(text));
  }

  private static String word(String name) {
    return name.isEmpty() ? "default" : name.replaceAll("[\\s\\p{Cc}#\\\\]", "_");
  }
}
