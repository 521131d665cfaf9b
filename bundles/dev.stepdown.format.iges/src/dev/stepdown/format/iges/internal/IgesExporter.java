package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.model.Attribute;
import dev.stepdown.exchange.model.ModelExporter;
import dev.stepdown.exchange.scene.Figure;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/**
 * Writes an IGES 5.3 file in millimetres. Names become name properties, and layers become levels.
 */
@Component(service = Exporter.class)
public final class IgesExporter implements ModelExporter {
  /** What a file declares that has no topology, and so no gaps. */
  private static final double NO_GAP_MM = 1e-6;

  @Override
  public String name() {
    return "IGES";
  }

  @Override
  public List<String> endings() {
    return new IgesFormat().endings();
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.complementOf(EnumSet.of(Ability.TRIANGLES));
  }

  @Override
  public Rewrite write(List<Figure> figures) throws FormatException {
    Sections out = new Sections();
    Presentation presentation = new Presentation(out, figures.stream().map(Figure::layer));
    CurveWriter curves = new CurveWriter(out);
    for (Figure figure : figures) {
      Sections.Attributes shown =
          presentation.of(figure.name(), Appearance.onLayer(figure.layer()), false);
      if (!figure.isCurve()) {
        curves.spline(figure.spline(), shown, Source.WHOLE_FILE);
      } else {
        curves.add(figure.curve(), shown);
      }
    }
    double reach =
        figures.stream().mapToDouble(figure -> figure.spline().box().reach()).max().orElseThrow();
    return new Rewrite(
        Content.of(out.file("Curves and surfaces", "Stepdown", "Stepdown", NO_GAP_MM, reach)),
        out.notes(),
        List.of());
  }

  @Override
  public Body prepare(Body body, FaceSplits splits) {
    return splits.withSeams(body);
  }

  @Override
  public Format format() {
    return new IgesFormat();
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
