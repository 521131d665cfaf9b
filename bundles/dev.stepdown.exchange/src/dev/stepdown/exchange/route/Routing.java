package dev.stepdown.exchange.route;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.MeshExporter;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelExporter;
import dev.stepdown.model.TrimExporter;
import dev.stepdown.model.files.FileName;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Chooses the route of a file from its content, the output's name and the options. */
public final class Routing {
  private final Formats formats;
  private final Format format;
  private final Job job;
  private final ConversionOptions options;
  private final Optional<Exporter> named;

  public Routing(Formats formats, Format format, Path input, Path output, Job job) {
    this.formats = formats;
    this.format = format;
    this.job = job;
    options = job.options();
    // A file that keeps its ending keeps its format, whatever that is.
    named =
        options
            .find(Option.FORMAT)
            .or(
                () ->
                    Optional.of(FileName.of(output).ending())
                        .filter(ending -> !ending.equals(FileName.of(input).ending())))
            .flatMap(formats::exporter);
  }

  /**
   * Tells whether the output's name or the options ask for a new file, whatever the input holds.
   */
  public boolean leavesPlace() {
    return isNewAnyway() || job.repairs() && holdsModels(format.name());
  }

  private static boolean holdsModels(String name) {
    return name.equals("STEP") || name.equals("IGES");
  }

  private boolean isNewAnyway() {
    return named.filter(other -> !other.name().equals(format.name())).isPresent()
        || options.has(Option.VIEW)
        || options.has(Option.PARTS)
        || rewritesFaces(format.name())
        || options.has(Option.OUTPUT_UNIT_MM)
        || options.has(Option.DXF_VERSION) && format.name().equals("DXF");
  }

  /**
   * Tells whether a model has to be written anew in some format for how the user wants its faces.
   */
  private boolean rewritesFaces(String name) {
    return holdsModels(name)
        && (options.has(Option.SEWING) && !job.repairs()
            || options.has(name.equals("STEP") ? Option.SCHEMA : Option.IGES_FACES));
  }

  /** A file with pinned places is not split in place. */
  public Route of(Document document, boolean pinned) throws FormatException, ReductionException {
    Optional<Exporter> chosen =
        leavesPlace() || needsTidying(document) || isBetterAnew(document)
            ? named.or(() -> formats.exporterOf(format))
            : Optional.empty();
    checkOptions(document, chosen);
    if (chosen.isEmpty()) {
      return new InPlace(!pinned, Optional.empty());
    }
    if (chosen.get() instanceof DrawingExporter writer
        && document instanceof ModelDocument
        && !options.has(Option.VIEW)
        && !options.has(Option.WIREFRAME)) {
      return new FlatCutting(writer);
    }
    boolean keepsFaces = !options.has(Option.VIEW) && !options.has(Option.LAYERS);
    if (chosen.get() instanceof MeshExporter facets) {
      if (!keepsFaces) {
        throw new ReductionException(
            "a mesh is made of the whole model, so it takes no view and no layers");
      }
      return new Meshing(facets);
    } else if (keepsFaces && document instanceof ModelDocument model) {
      if (chosen.get() instanceof ModelExporter writer
          && (job.repairs()
              || rewritesFaces(writer.name())
              || hasAny(model, Routing::isMoreThanSplines))) {
        return new Translation(
            writer,
            Optional.of(new InPlace(!pinned, Optional.empty())).filter(any -> !isNewAnyway()));
      } else if (chosen.get() instanceof TrimExporter writer
          && hasAny(
              model,
              part ->
                  part.readBodies().stream()
                      .flatMap(Body::faces)
                      .anyMatch(Routing::isMoreThanSpline))) {
        return new Route.TrimmedSplines(writer);
      }
    }
    return new Route.Figures(chosen.get());
  }

  private static boolean hasAny(ModelDocument source, Predicate<Part> test) {
    return source.mesh().isEmpty() && source.views().model().parts().stream().anyMatch(test);
  }

  /** Only a model can carry faces with boundaries, colours and instances. */
  private static boolean isMoreThanSplines(Part part) {
    return !part.components().isEmpty()
        || part.readBodies().stream()
            .anyMatch(
                body ->
                    body.kind() == Body.Kind.SOLID
                        || body.appearance().colour().isPresent()
                        || body.faces().anyMatch(Routing::isMoreThanSpline));
  }

  private static boolean isMoreThanSpline(Face face) {
    return !(face.surface() instanceof StoredSurface)
        || face.loops().stream().anyMatch(loop -> loop.kind() != Loop.Kind.NATURAL);
  }

  private void checkOptions(Document document, Optional<Exporter> exporter)
      throws ReductionException {
    String output = exporter.map(Exporter::name).orElse(format.name());
    boolean mesh = exporter.orElse(null) instanceof MeshExporter;
    warnIfIdle(Option.SCHEMA, output.equals("STEP"), "A schema applies only to STEP", output);
    warnIfIdle(
        Option.IGES_FACES,
        output.equals("IGES"),
        "Loose faces can be chosen only for IGES",
        output);
    warnIfIdle(
        Option.SEWING,
        holdsModels(output) || mesh,
        "Sewing applies only to STEP, IGES and meshes",
        output);
    warnIfIdle(
        Option.REPAIR,
        holdsModels(output) || mesh || document instanceof DrawingDocument,
        "Repair applies only to STEP, IGES, meshes and drawings",
        output);
    warnIfIdle(Option.CENTRED, mesh, "Centring applies only to meshes", output);
    warnIfIdle(
        Option.DXF_VERSION, output.equals("DXF"), "A DXF version applies only to DXF", output);
    warnIfIdle(
        Option.MACHINING,
        exporter.orElse(null) instanceof DrawingExporter path && path.isToolPath(),
        "A feed, a depth and a power apply only to G-code",
        output);
    double unitMm = options.find(Option.OUTPUT_UNIT_MM).orElse(1.0);
    if (!(exporter.orElse(null) instanceof DrawingExporter drawing ? drawing.units() : List.of(1.0))
        .contains(unitMm)) {
      throw new ReductionException(
          "a new " + output + " file cannot have a unit of " + Words.exact(unitMm));
    }
  }

  private void warnIfIdle(Option<?> option, boolean applies, String rule, String output) {
    if (options.has(option) && !applies) {
      job.warnings().add(rule + ", and the output is " + output + ".");
    }
  }

  /**
   * A drawing that the target cannot take as it is built is written anew, unless that would lose
   * content.
   */
  private boolean isBetterAnew(Document document) throws FormatException, ReductionException {
    List<DrawingDocument.Feature> breaches = Drawings.breaches(document, options);
    Optional<Exporter> own = formats.exporterOf(format);
    if (breaches.isEmpty() || own.isEmpty()) {
      return false;
    }
    String what = breaches.stream().map(Object::toString).collect(Collectors.joining(", and "));
    if (options.has(Option.GEOMETRY_ONLY)
        || new Selection(document, own.get(), options).losses().lost().isEmpty()) {
      job.notes().add("The drawing is written anew, because it has " + what + ".");
      return true;
    }
    job.warnings()
        .add(
            "The drawing has "
                + what
                + ", which stay as they are. A new file would mend that but lose other content; ask"
                + " for the geometry only to get one.");
    return false;
  }

  /** A new drawing has no doubles, and no gaps within the tolerance. */
  private boolean needsTidying(Document document) {
    return job.repairs()
        && document instanceof DrawingDocument
        && job.health().before().orElse(List.of()).stream()
            .anyMatch(
                each ->
                    each.criterion() == Criterion.DOUBLED_CURVE
                        || each.criterion() == Criterion.OPEN_OUTLINE
                            && each.value() <= job.tolerance().millimetres());
  }
}
