package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** IGES in its fixed ASCII form, up to version 5.3. */
@Component
public final class IgesFormat implements Format {
  @Override
  public String name() {
    return "IGES";
  }

  @Override
  public List<String> endings() {
    return List.of("igs", "iges");
  }

  @Override
  public boolean recognises(byte[] content) {
    return Cards.startLikeIges(content);
  }

  @Override
  public Document read(byte[] content) throws FormatException {
    return new IgesDocument(new IgesFile(new Cards(content)));
  }
}
