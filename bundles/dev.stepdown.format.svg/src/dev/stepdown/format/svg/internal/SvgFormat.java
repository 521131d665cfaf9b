package dev.stepdown.format.svg.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Scalable Vector Graphics, version 1.1 and the same parts of version 2. */
@Component
public final class SvgFormat implements Format {
  @Override
  public String name() {
    return "SVG";
  }

  @Override
  public List<String> endings() {
    return List.of("svg");
  }

  @Override
  public boolean recognises(byte[] content) {
    return new XmlScanner(new String(TextLine.headOf(content), ISO_8859_1)).rootTag().equals("svg");
  }

  @Override
  public Document read(byte[] content) throws FormatException {
    return new SvgDocument(content, DrawingDocument.Reading.USUAL);
  }
}
