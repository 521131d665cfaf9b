package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.model.Attribute;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelExporter;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Writes new files under any of three schemas. */
@Component(service = Exporter.class)
public final class StepExporter implements ModelExporter {

  @Override
  public String name() {
    return "STEP";
  }

  @Override
  public List<String> endings() {
    return new StepFormat().endings();
  }

  @Override
  public ModelDocument read(Written written) throws FormatException {
    return new StepDocument(Part21File.interim(written.bytes()));
  }

  @Override
  public Written write(ModelExporter.Request request) {
    return new ProductWriter(request.schema(), request.gapMm()).write(request);
  }

  @Override
  public Set<Attribute> attributes() {
    return EnumSet.allOf(Attribute.class);
  }

  /** The faces of a solid must be advanced faces, which take no offset surface. */
  @Override
  public Body prepare(Body body, FaceSplits splits) {
    return splits.withoutWideLunes(
        body.kind() == Body.Kind.SOLID ? splits.withoutOffsets(body) : body);
  }
}
