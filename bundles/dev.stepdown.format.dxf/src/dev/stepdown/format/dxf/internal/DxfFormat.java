package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** DXF, as text or binary, from R13 to 2018. */
@Component
public final class DxfFormat implements Format {
  @Override
  public String name() {
    return "DXF";
  }

  @Override
  public List<String> endings() {
    return List.of("dxf");
  }

  @Override
  public boolean recognises(byte[] content) {
    return BinaryCodec.recognises(content) || TextCodec.recognises(content);
  }

  @Override
  public Document read(byte[] content) throws FormatException {
    return new DxfDocument(
        new Tags(
            content,
            BinaryCodec.recognises(content) ? new BinaryCodec(content) : new TextCodec(content)));
  }
}
