package dev.stepdown.format.json.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The JSON that NURBS-Python (geomdl) exports and imports. */
@Component
public final class JsonFormat implements Format {
  static final String NAME = "NURBS-Python JSON";

  @Override
  public String name() {
    return NAME;
  }

  /** Most files that end in .json are no models. */
  @Override
  public List<String> endings() {
    return List.of();
  }

  @Override
  public boolean recognises(byte[] content) {
    String head = new String(TextLine.headOf(content), ISO_8859_1);
    return head.stripLeading().startsWith("{")
        && head.contains("\"shape\"")
        && (head.contains("\"control_points\"") || head.contains("\"knotvector"));
  }

  @Override
  public Document read(byte[] content) throws FormatException {
    return new JsonDocument(content);
  }
}
