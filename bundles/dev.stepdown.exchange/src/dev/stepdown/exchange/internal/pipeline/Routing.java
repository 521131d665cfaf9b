package dev.stepdown.exchange.internal.pipeline;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.internal.export.Export;
import dev.stepdown.exchange.internal.io.FileName;
import dev.stepdown.exchange.internal.io.Formats;
import dev.stepdown.exchange.model.MeshExporter;
import dev.stepdown.exchange.reading.DrawingDocument;
import dev.stepdown.exchange.reading.DrawingExporter;
import dev.stepdown.exchange.reading.Words;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Decides whether a file is converted in place or written anew, and by which exporter. */
final class Routing {
  private final Formats formats;
  private final Request request;
  private final ResultBuilder result;

  Routing(Formats formats, Request request, ResultBuilder result) {
    this.formats = formats;
    this.request = request;
    this.result = result;
  }

  /** Returns nothing for a conversion in place. */
  Optional<Exporter> exporterFor(Path input, Format format, Document document, Length tolerance)
      throws FormatException, ReductionException {
    Optional<Exporter> named = named(input);
    Optional<Exporter> exporter = named.filter(other -> !other.name().equals(format.name()));
    if (exporter.isEmpty() && isAnew(format, document, tolerance)) {
      exporter = named.or(() -> formats.exporterOf(format));
    }
    String output = exporter.map(Exporter::name).orElse(format.name());
    result.add(
        List.of(),
        request.topology().idleIn(output, exporter.orElse(null) instanceof MeshExporter));
    if (!request.drawing().dxfVersion().isEmpty() && !output.equals("DXF")) {
      result.add(
          List.of(),
          List.of("A DXF version applies only to DXF, and the output is " + output + "."));
    }
    double unitMm = request.drawing().outputUnitMm().orElse(1);
    if (!(exporter.orElse(null) instanceof DrawingExporter drawing ? drawing.units() : List.of(1.0))
        .contains(unitMm)) {
      throw new ReductionException(
          "a new " + output + " file cannot have a unit of " + Words.exact(unitMm));
    }
    return exporter;
  }

  /**
   * Tells whether the output's name or the options ask for a new file, whatever the input holds.
   */
  boolean leavesPlace(Path input, Format format) {
    return named(input).filter(other -> !other.name().equals(format.name())).isPresent()
        || isAskedAnew(format);
  }

  private boolean isAskedAnew(Format format) {
    return request.view().isPresent()
        || request.topology().rewrites(format.name())
        || request.drawing().rewrites(format.name());
  }

  /** A file that keeps its ending keeps its format, whatever that is. */
  private Optional<Exporter> named(Path input) {
    String ending = FileName.of(result.output()).ending();
    return request
        .options()
        .format()
        .or(() -> Optional.of(ending).filter(any -> !ending.equals(FileName.of(input).ending())))
        .flatMap(formats::exporter);
  }

  /**
   * A drawing that the target cannot take as it is built is written anew, unless that would lose
   * content.
   */
  private boolean isAnew(Format format, Document document, Length tolerance)
      throws FormatException, ReductionException {
    if (isAskedAnew(format)) {
      return true;
    }
    List<DrawingDocument.Feature> breaches =
        request.drawing().breaches(document, request.curveRules());
    Optional<Exporter> own = formats.exporterOf(format);
    if (breaches.isEmpty() || own.isEmpty()) {
      return false;
    }
    String what = breaches.stream().map(Object::toString).collect(Collectors.joining(", and "));
    Export.Request wanted = request.export(tolerance, "");
    if (wanted.geometryOnly() || Export.losesNothing(document, own.get(), wanted)) {
      result.add(List.of("The drawing is written anew, because it has " + what + "."), List.of());
      return true;
    }
    result.add(
        List.of(),
        List.of(
            "The drawing has "
                + what
                + ", which stay as they are. A new file would mend that but lose other content; ask"
                + " for the geometry only to get one."));
    return false;
  }
}
