package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.Attribute;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelExporter;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/**
 * Writes an IGES 5.3 file in millimetres. Names become name properties, and layers become levels.
 */
@Component(service = Exporter.class)
public final class IgesExporter implements ModelExporter {

  @Override
  public String name() {
    return "IGES";
  }

  @Override
  public List<String> endings() {
    return new IgesFormat().endings();
  }

  @Override
  public Body prepare(Body body, FaceSplits splits) {
    return splits.withSeams(body);
  }

  @Override
  public ModelDocument read(Written written) throws FormatException {
    return IgesDocument.interim(written.bytes());
  }

  @Override
  public Written write(ModelExporter.Request request) throws FormatException {
    return new PartWriter(request).write();
  }

  @Override
  public Set<Attribute> attributes() {
    return EnumSet.of(
        Attribute.ASSEMBLY,
        Attribute.NAMES,
        Attribute.COLOURS,
        Attribute.EDGE_COLOURS,
        Attribute.LAYERS);
  }
}
