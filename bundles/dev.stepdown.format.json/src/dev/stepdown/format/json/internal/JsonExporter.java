package dev.stepdown.format.json.internal;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineCurve;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;

/** Writes one shape, which holds either curves or surfaces. */
@Component
public final class JsonExporter implements Exporter {
  @Override
  public String name() {
    return JsonFormat.NAME;
  }

  @Override
  public List<String> endings() {
    return List.of("json");
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(
        Ability.CURVES,
        Ability.SURFACES,
        Ability.SPACE,
        Ability.WEIGHTS,
        Ability.KNOTS,
        Ability.NAMES);
  }

  @Override
  public boolean roundsToSize() {
    return true;
  }

  @Override
  public Rewrite write(List<Figure> figures) {
    String type = figures.get(0).spline() instanceof SplineCurve ? "curve" : "surface";
    return new Rewrite(
        Content.of(
            figures.stream()
                .map(JsonExporter::object)
                .collect(
                    Collectors.joining(
                        ",\n",
                        "{\n  \"shape\": {\n    \"type\": \""
                            + type
                            + "\",\n    \"count\": "
                            + figures.size()
                            + ",\n    \"data\": [\n",
                        "\n    ]\n  }\n}\n"))));
  }

  private static String object(Figure figure) {
    Map<String, String> members = new LinkedHashMap<>();
    members.put("type", "\"spline\"");
    if (!figure.name().isEmpty()) {
      members.put(
          "name",
          '"' + new String(JsonStringEncoder.getInstance().quoteAsString(figure.name())) + '"');
    }
    members.put("dimension", "3");
    members.putAll(SplineMembers.write(figure.spline()));
    return members.entrySet().stream()
        .map(member -> "        \"" + member.getKey() + "\": " + member.getValue())
        .collect(Collectors.joining(",\n", "      {\n", "\n      }"));
  }
}
