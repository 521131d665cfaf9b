package dev.stepdown.format.mesh.internal;

import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.Attribute;
import dev.stepdown.model.MeshExporter;
import dev.stepdown.model.files.Envelope;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;
import org.osgi.service.component.annotations.Component;

/**
 * Writes the 3D Manufacturing Format in millimetres, with the tree of parts, their names and their
 * colours.
 */
@Component(service = Exporter.class)
public final class ThreeMfExporter implements MeshExporter {
  static final String MODEL = "3D/3dmodel.model";
  static final String RELATIONSHIPS = "_rels/.rels";
  private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";

  private static final String TYPES =
      "<Types xmlns=\""
          + PACKAGE
          + "content-types\"><Default Extension=\"rels\""
          + " ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
          + "<Default Extension=\"model\""
          + " ContentType=\"application/vnd.ms-package.3dmanufacturing-3dmodel+xml\"/></Types>";
  private static final String START =
      "<Relationships xmlns=\""
          + PACKAGE
          + "relationships\"><Relationship Id=\"model\" Target=\"/"
          + MODEL
          + "\" Type=\"http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel\"/>"
          + "</Relationships>";

  @Override
  public String name() {
    return "3MF";
  }

  @Override
  public List<String> endings() {
    return List.of("3mf");
  }

  @Override
  public boolean holdsCurves() {
    return false;
  }

  @Override
  public boolean isArchive() {
    return true;
  }

  @Override
  public Set<Attribute> attributes() {
    return EnumSet.of(
        Attribute.ASSEMBLY, Attribute.NAMES, Attribute.COLOURS, Attribute.TRANSPARENCY);
  }

  @Override
  public double roundingMm(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes) {
    return 1 / ThreeMfModel.STEPS_PER_MM;
  }

  @Override
  public Content write(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes) {
    return out -> {
      ZipOutputStream zip = new ZipOutputStream(out);
      zip.setLevel(Deflater.BEST_SPEED);
      add(zip, "[Content_Types].xml", Content.of(TYPES));
      add(zip, RELATIONSHIPS, Content.of(START));
      add(zip, MODEL, new ThreeMfModel(roots, meshes));
      zip.finish();
    };
  }

  private static void add(ZipOutputStream zip, String name, Content content) throws IOException {
    zip.putNextEntry(Envelope.entryNamed(name));
    content.writeTo(zip);
  }

  @Override
  public double[] read(byte[] content) throws FormatException {
    return ThreeMfReader.trianglesIn(content);
  }
}
