package dev.stepdown.format.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineCurve;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  public Rewrite write(List<Figure> figures) {
    return new Rewrite(
        out -> {
          DefaultIndenter lines = new DefaultIndenter("  ", "\n");
          try (JsonGenerator json =
              new JsonFactory()
                  .createGenerator(new OutputStreamWriter(out, UTF_8))
                  .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.setPrettyPrinter(
                new DefaultPrettyPrinter(
                        Separators.createDefaultInstance()
                            .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(lines)
                    .withArrayIndenter(lines));
            write(figures, json);
          }
        });
  }

  private static void write(List<Figure> figures, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeObjectFieldStart("shape");
    json.writeStringField(
        "type", figures.get(0).spline() instanceof SplineCurve ? "curve" : "surface");
    json.writeNumberField("count", figures.size());
    json.writeArrayFieldStart("data");
    for (Figure figure : figures) {
      write(figure, json);
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndObject();
    json.writeRaw('\n');
  }

  /**
   * The members of a spline are the same text that a conversion in place puts between the old
   * bytes.
   */
  private static void write(Figure figure, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "spline");
    if (!figure.name().isEmpty()) {
      json.writeStringField("name", figure.name());
    }
    json.writeNumberField("dimension", 3);
    for (Map.Entry<String, String> member : SplineMembers.write(figure.spline()).entrySet()) {
      json.writeFieldName(member.getKey());
      json.writeRawValue(member.getValue());
    }
    json.writeEndObject();
  }
}
