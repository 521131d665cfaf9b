package dev.stepdown.exchange.pipeline;

import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.route.Drawings;
import dev.stepdown.exchange.route.Formats;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelViews;
import dev.stepdown.model.Recomposed;
import dev.stepdown.model.RepresentationView;
import dev.stepdown.model.files.PathText;
import dev.stepdown.model.files.Streams;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts the parts that an assembly keeps in other files into its model. A file that a stranger has
 * sent must not draw in others, so only those in or below its folder are read.
 */
final class ExternalParts {
  private final Formats formats;
  private final Transfer files;
  private final ConversionOptions options;
  private final Map<Path, Model> models = new HashMap<>();
  private final Set<Path> open = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();

  ExternalParts(Formats formats, Transfer files, ConversionOptions options) {
    this.formats = formats;
    this.files = files;
    this.options = options;
  }

  /** Returns a document with all its parts, which can only be written anew. */
  Document addedTo(Document document) throws FileException, FormatException, ReductionException {
    if (!(document instanceof ModelDocument top) || top.views().model().files().isEmpty()) {
      return document;
    }
    Model model = completed(top.views().model(), OutputFile.identity(files.input()));
    return new Recomposed(
        top,
        new ModelViews(new Model(parts, model.roots(), model.extras(), List.of(), model.flaws())),
        top.splines(),
        warnings);
  }

  private Model completed(Model model, Path file)
      throws FileException, FormatException, ReductionException {
    open.add(file);
    Map<Part, Part> made = new HashMap<>();
    for (Part part : model.parts()) {
      List<Occurrence> components = new ArrayList<>();
      part.components().forEach(each -> components.add(each.of(made.get(each.part()))));
      List<Representation> shapes = new ArrayList<>();
      part.representations()
          .forEach(each -> shapes.add(open.size() == 1 ? each : new Borrowed(each)));
      if (!part.file().isEmpty()) {
        Model other = read(part, file);
        for (Finding flaw : other.flaws()) {
          throw refusal(part, "has a fault at " + flaw);
        }
        other
            .roots()
            .forEach(
                root -> {
                  shapes.addAll(root.representations());
                  components.addAll(root.components());
                });
      }
      made.put(part, new Part(part.source(), part.identity(), shapes, components, ""));
      parts.add(made.get(part));
    }
    open.remove(file);
    return new Model(
        List.of(),
        model.roots().stream().map(made::get).toList(),
        model.extras().stream().map(made::get).toList(),
        List.of(),
        model.flaws());
  }

  private Model read(Part part, Path holder)
      throws FileException, FormatException, ReductionException {
    Path file = locate(part, holder);
    if (!models.containsKey(file)) {
      byte[] content = Formats.unwrap(file, Formats.load(file));
      try {
        if (!(formats.of(file, content).read(content) instanceof ModelDocument document)) {
          throw refusal(part, "is no model of parts");
        }
        Stream.concat(
                document.warnings().stream(), Appraisal.warningsOn(document.unread()).stream())
            .forEach(warning -> warnings.add(part.file() + ": " + warning));
        models.put(file, completed(document.views().model(), file));
      } catch (FormatException e) {
        throw new FileException(file, e.problem());
      }
    }
    return models.get(file);
  }

  /** A sender's own path means nothing here, so the bare name is tried beside the assembly too. */
  private Path locate(Part part, Path holder) throws FileException, ReductionException {
    Path folder = OutputFile.identity(files.input()).getParent();
    String path = part.file().replace('\\', '/').replaceAll("\\p{Cntrl}", "");
    Optional<Path> found =
        Stream.of(path, path.substring(path.lastIndexOf('/') + 1))
            .flatMap(name -> pathOf(holder, name).stream())
            .filter(file -> file.startsWith(folder) && Files.isRegularFile(file))
            .findFirst();
    if (found.isEmpty() || Streams.isStandard(files.input())) {
      throw refusal(part, "is not in or below the folder of the input");
    } else if (open.contains(found.get()) || open.size() > Scene.MAX_DEPTH) {
      throw refusal(part, "refers to itself");
    } else if (found.get().equals(OutputFile.identity(files.output())) && !options.dryRun()) {
      throw new FileException(files.output(), "cannot be written: it is a part of the input");
    }
    return found.get();
  }

  private static Optional<Path> pathOf(Path holder, String name) {
    try {
      return Optional.of(OutputFile.identity(holder.resolveSibling(PathText.toPath(name))));
    } catch (InvalidPathException ofAnotherSystem) {
      return Optional.empty();
    }
  }

  private static ReductionException refusal(Part part, String cause) {
    return new ReductionException(
        "the shape of part '" + part.name() + "' is in " + part.file() + ", which " + cause);
  }

  /** The splines of another file are none of this one's, and are reduced once they are written. */
  private record Borrowed(Representation basis) implements RepresentationView {
    @Override
    public List<Placement> placements() {
      return List.of();
    }
  }

  /** Reads a file that is only to be looked at, with the parts that it has in other files. */
  static Document wholeOf(
      Formats formats, Path file, Path other, byte[] bytes, ConversionOptions options)
      throws FileException, FormatException, ReductionException {
    ConversionOptions reading = options.withDryRun(true);
    return new ExternalParts(formats, new Transfer(file, other, reading), reading)
        .addedTo(
            Drawings.read(
                Input.read(formats, file, bytes, List.of()).document(), options, false, false));
  }
}
