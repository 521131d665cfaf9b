package dev.stepdown.format.vda.internal;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** VDA-FS 1.0 and 2.0 (DIN 66301), the surface format of the German car industry. */
@Component
public final class VdaFormat implements Format {
  @Override
  public String name() {
    return "VDA-FS";
  }

  @Override
  public List<String> endings() {
    return List.of("vda");
  }

  @Override
  public boolean recognises(byte[] content) {
    return Command.linesOf(TextLine.headOf(content)).stream()
        .filter(line -> !Command.isRemark(line))
        .limit(1)
        .anyMatch(Command::isHeader);
  }

  @Override
  public Document read(byte[] content) throws FormatException {
    return new VdaDocument(content);
  }
}
