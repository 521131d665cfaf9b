package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.exchange.StepSchema;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.model.Attribute;
import dev.stepdown.exchange.model.ModelExporter;
import dev.stepdown.exchange.scene.Figure;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Writes new files: a model under any of three schemas, or the figures of a scene as AP214. */
@Component(service = Exporter.class)
public final class StepExporter implements ModelExporter {
  /** What a file declares that has no topology, and so no gaps. */
  private static final double NO_GAP_MM = 1e-6;

  @Override
  public String name() {
    return "STEP";
  }

  @Override
  public List<String> endings() {
    return new StepFormat().endings();
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.complementOf(EnumSet.of(Ability.TRIANGLES));
  }

  @Override
  public Rewrite write(List<Figure> figures) {
    return new Rewrite(Content.of(new ProductWriter(StepSchema.AP214, NO_GAP_MM).write(figures)));
  }

  @Override
  public Format format() {
    return new StepFormat();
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
