package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** STEP (ISO 10303-21) with the geometry that AP203, AP214 and AP242 share. */
@Component
public final class StepFormat implements Format {
  @Override
  public String name() {
    return "STEP";
  }

  @Override
  public List<String> endings() {
    return List.of("step", "stp", "p21");
  }

  @Override
  public boolean recognises(byte[] content) {
    return Part21File.isPart21(content);
  }

  @Override
  public Document read(byte[] content) throws FormatException {
    return new StepDocument(Part21File.index(content));
  }
}
