package dev.stepdown.format.patches.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.SplineSurface;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * The patch list of the Utah teapot: a count, then for each rectangle its two degrees and its
 * poles.
 */
@Component
public final class BptFormat implements Format, Exporter {
  @Override
  public String name() {
    return "BPT";
  }

  @Override
  public List<String> endings() {
    return List.of("bpt");
  }

  @Override
  public boolean recognises(byte[] content) {
    return PatchSyntax.of(content) == PatchSyntax.BPT;
  }

  @Override
  public Document read(byte[] content) throws FormatException {
    return parse(new PatchReader(content), content);
  }

  static Document parse(PatchReader reader, byte[] content) throws FormatException {
    PatchDocument document = new PatchDocument(content, BptFormat::lines);
    int countStart = reader.start();
    int count = reader.count("the number of patches");
    if (count == 0) {
      throw reader.error("it holds no patches");
    }
    document.countedAt(countStart, reader.end());
    for (int i = 0; i < count; i++) {
      int start = reader.start();
      int line = reader.line();
      document.add(
          reader.patch(reader.degree(), reader.degree(), false),
          false,
          "",
          line,
          start,
          reader.end());
    }
    if (reader.hasNext()) {
      throw reader.error(
          "there is more than the " + count + " patches that the first line promises");
    }
    return document;
  }

  private static List<String> lines(Patch patch) {
    SplineSurface rectangle = (SplineSurface) patch;
    return Stream.concat(
            Stream.of(rectangle.knotsU().degree() + " " + rectangle.knotsV().degree()),
            PatchDocument.poleLines(patch, false))
        .toList();
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(Ability.SURFACES, Ability.SPACE);
  }

  @Override
  public Rewrite write(List<Figure> figures) {
    List<String> patches =
        figures.stream()
            .flatMap(figure -> PatchDocument.patchesOf(figure).stream())
            .map(patch -> String.join("\n", lines(patch)) + "\n")
            .toList();
    return new Rewrite(Content.of(patches.size() + "\n" + String.join("", patches)));
  }
}
