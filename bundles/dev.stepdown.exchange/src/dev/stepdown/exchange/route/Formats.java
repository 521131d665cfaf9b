package dev.stepdown.exchange.route;

import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.MeshExporter;
import dev.stepdown.model.files.Envelope;
import dev.stepdown.model.files.FileName;
import dev.stepdown.model.files.ForeignFormat;
import dev.stepdown.model.files.IoMessages;
import dev.stepdown.model.files.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The formats at hand, and the reading of a file in whichever it is. */
public final class Formats {

  /** Enough of a file to tell its format. */
  private static final int HEAD_BYTES = 1 << 16;

  /** Larger reads would make Java keep a second copy of the file outside the heap. */
  private static final int READ_BYTES = 1 << 20;

  private final Supplier<List<Format>> source;
  private List<Format> formats;
  private final Supplier<List<Exporter>> exporters;

  public Formats(Supplier<List<Format>> source, Supplier<List<Exporter>> exporters) {
    this.source = source;
    this.exporters = exporters;
  }

  /**
   * Loads them once, and sorts them, since the order of services differs from one machine to the
   * next.
   */
  private synchronized List<Format> all() {
    if (formats == null) {
      formats = source.get().stream().sorted(Comparator.comparing(Format::name)).toList();
    }
    return formats;
  }

  public static byte[] load(Path input) throws FileException {
    if (Streams.isStandard(input)) {
      try {
        return Streams.input();
      } catch (IOException e) {
        throw new FileException(input, "cannot be read: " + IoMessages.cause(e));
      }
    }
    if (Files.isDirectory(input)) {
      throw new FileException(
          input,
          Files.isReadable(input) ? "cannot be read: it is a folder" : "the folder cannot be read");
    }
    try (InputStream in = Files.newInputStream(input)) {
      if (Files.size(input) > Envelope.MAX_BYTES) {
        throw new FileException(input, "cannot be read: it is larger than 2 GB");
      }
      if (!Files.isRegularFile(input)) {
        return in.readAllBytes();
      }
      byte[] content = new byte[(int) Files.size(input)];
      for (long at = 0; at < content.length; at += READ_BYTES) {
        int length = (int) Math.min(READ_BYTES, content.length - at);
        if (in.readNBytes(content, (int) at, length) < length) {
          throw new FileException(input, "cannot be read: it changed while it was being read");
        }
      }
      return content;
    } catch (IOException e) {
      throw new FileException(input, "cannot be read: " + IoMessages.cause(e));
    }
  }

  public static byte[] unwrap(Path file, byte[] bytes) throws FileException {
    try {
      return Envelope.open(bytes).content();
    } catch (FormatException e) {
      throw new FileException(file, e.problem());
    }
  }

  public List<Exporter> exporters() {
    return exporters.get().stream().sorted(Comparator.comparing(Exporter::name)).toList();
  }

  public Optional<Exporter> exporter(String ending) {
    return exporters().stream().filter(exporter -> exporter.endings().contains(ending)).findFirst();
  }

  /**
   * Returns why an output's name does not go with its input, or with a format that was asked for.
   */
  public Optional<String> objection(Path input, Path output, Optional<String> format) {
    String ending = FileName.of(output).ending();
    boolean known =
        all().stream().anyMatch(each -> each.endings().contains(ending))
            || exporter(ending).isPresent();
    if (format.isPresent()) {
      Optional<Exporter> asked = exporter(format.get());
      return asked.isEmpty()
          ? Optional.of("no format that is written ends in ." + format.get())
          : Optional.of("the ending ." + ending + " is not that of " + asked.get().name())
              .filter(any -> known && !asked.get().endings().contains(ending));
    }
    return known || ending.isEmpty() || ending.equals(FileName.of(input).ending())
        ? Optional.empty()
        : Optional.of(
            "no format that Stepdown writes ends in ."
                + ending
                + "; use one of "
                + exporters().stream()
                    .map(each -> "." + each.endings().get(0))
                    .collect(Collectors.joining(", "))
                + ", or name the format");
  }

  public Optional<Exporter> exporterOf(Format format) {
    return exporters().stream()
        .filter(exporter -> exporter.name().equals(format.name()))
        .findFirst();
  }

  public Optional<Format> recognising(byte[] content) {
    // IFC is written like STEP, and would pass for a model that has no splines.
    return ForeignFormat.IFC.starts(content)
        ? Optional.empty()
        : all().stream().filter(format -> format.recognises(content)).findFirst();
  }

  public Format of(Path input, byte[] content) throws FileException {
    Optional<Format> format = recognising(content);
    if (format.isPresent()) {
      return format.get();
    }
    Optional<ForeignFormat> foreign =
        ForeignFormat.ofContent(content).or(() -> ForeignFormat.ofName(input));
    if (foreign.isPresent() && content.length > 0) {
      throw new FileException(input, foreign.get().adviceForInput());
    }
    String known =
        all().stream()
            .map(Format::name)
            .collect(Collectors.joining(", "))
            .replaceFirst(", (?=[^,]*$)", " or ");
    throw new FileException(
        input, "line 1: " + (content.length == 0 ? "the file is empty" : "this is not " + known));
  }

  /** Tells from its ending or its first bytes whether a file in a folder is meant to be a model. */
  public boolean isModel(Path file) {
    String ending = FileName.of(file).ending();
    if (all().stream().anyMatch(format -> format.endings().contains(ending))) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return recognising(Envelope.open(in.readNBytes(HEAD_BYTES)).content()).isPresent();
    } catch (IOException | FormatException e) {
      return false;
    }
  }

  /** Tells whether a file is meant to be a model or a mesh. */
  public boolean hasShape(Path file) {
    return exporter(FileName.of(file).ending()).orElse(null) instanceof MeshExporter
        || isModel(file);
  }
}
