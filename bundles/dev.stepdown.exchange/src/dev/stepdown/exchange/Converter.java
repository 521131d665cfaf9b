package dev.stepdown.exchange;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.Workers;
import dev.stepdown.exchange.internal.Change;
import dev.stepdown.exchange.internal.DocumentReduction;
import dev.stepdown.exchange.internal.IoMessages;
import dev.stepdown.geometry.internal.proof.Rounding;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.internal.Gaps;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a file, reduces and proves its splines, and writes it with all else as it was. */
public final class Converter {
  private static final double USUAL_TOLERANCE_MM = 0.001;
  private static final double TOLERANCE_PER_SIZE = 1e-5;

  /** A file is held in one array. */
  private static final long MAX_FILE_BYTES = Integer.MAX_VALUE - 8;

  private final List<Format> formats;

  private Converter(List<Format> formats) {
    this.formats = formats;
  }

  /** Makes a converter for the given formats, such as the services of an OSGi framework. */
  public static Converter of(Collection<? extends Format> formats) {
    return new Converter(List.copyOf(formats));
  }

  /** Makes a converter for all formats on a plain class path. */
  public static Converter fromClassPath() {
    return of(ServiceLoader.load(Format.class).stream().map(ServiceLoader.Provider::get).toList());
  }

  public Inspection inspect(Path input) throws FileException {
    byte[] content = load(input);
    Format format = formatOf(input, content);
    try {
      Document document = format.read(content);
      double size = document.sizeMm();
      return new Inspection(
          format.name(),
          document.units().stream().map(Length::new).toList(),
          new Length(significant(size, 6)),
          defaultTolerance(size),
          document.splines(),
          warningsOf(document));
    } catch (FormatException e) {
      throw new FileException(input, e.getMessage());
    }
  }

  /**
   * Converts one file. A failure comes back as a result, and leaves the output as it was.
   *
   * @throws CancellationException if {@code progress} asks for it
   */
  public FileResult convert(Path input, Path output, ConversionOptions options, Progress progress) {
    ExecutorService helpers = Executors.newFixedThreadPool(options.jobs());
    try {
      return convert(input, output, options, progress, Workers.of(helpers, options.jobs()));
    } finally {
      helpers.shutdown();
    }
  }

  FileResult convert(
      Path input, Path output, ConversionOptions options, Progress progress, Workers workers) {
    Optional<Length> tolerance = options.tolerance();
    FileResult.Outcome outcome = FileResult.Outcome.FILE_ERROR;
    String error;
    try {
      byte[] content = load(input);
      if (OutputFile.identity(input).equals(OutputFile.identity(output))) {
        throw new FileException(output, "cannot be written: it is the input");
      }
      OutputFile.checkWritable(output);
      Document document = formatOf(input, content).read(content, workers);
      tolerance =
          tolerance.isPresent() ? tolerance : Optional.of(defaultTolerance(document.sizeMm()));
      List<Change> changes =
          new DocumentReduction(document, options.plan(tolerance.get(), workers), progress).run();
      Map<String, Replacement> replacements = new LinkedHashMap<>();
      changes.forEach(change -> replacements.put(change.entity().id(), change.replacement()));
      Rewrite rewrite = document.rewrite(replacements, options.keepUncertainty());
      OutputFile.write(output, rewrite.content());
      return new FileResult(
          input,
          output,
          FileResult.Outcome.CONVERTED,
          options.target(),
          tolerance,
          changes.stream().map(Change::result).toList(),
          new Length(rewrite.gapGrowthMm()),
          rewrite.notes(),
          Stream.concat(warningsOf(document).stream(), rewrite.warnings().stream()).toList(),
          Optional.empty());
    } catch (FileException e) {
      error = e.getMessage();
    } catch (FormatException e) {
      error = input + ": " + e.getMessage();
    } catch (ReductionException e) {
      outcome = FileResult.Outcome.NOT_MET;
      error = input + ": " + e.getMessage();
    }
    return new FileResult(
        input,
        output,
        outcome,
        options.target(),
        tolerance,
        List.of(),
        new Length(0),
        List.of(),
        List.of(),
        Optional.of(error));
  }

  private static byte[] load(Path input) throws FileException {
    try {
      if (Files.isDirectory(input)) {
        throw new FileException(input, "cannot be read: it is a folder");
      }
      if (Files.size(input) > MAX_FILE_BYTES) {
        throw new FileException(input, "cannot be read: it is larger than 2 GB");
      }
      return Files.readAllBytes(input);
    } catch (IOException e) {
      throw new FileException(input, "cannot be read: " + IoMessages.cause(e));
    }
  }

  private Format formatOf(Path input, byte[] content) throws FileException {
    String known =
        formats.stream()
            .map(Format::name)
            .collect(Collectors.joining(", "))
            .replaceFirst(", (?=[^,]*$)", " or ");
    return formats.stream()
        .filter(format -> format.recognises(content))
        .findFirst()
        .orElseThrow(
            () ->
                new FileException(
                    input,
                    "line 1: "
                        + (content.length == 0 ? "the file is empty" : "this is not " + known)));
  }

  private static Length defaultTolerance(double sizeMm) {
    double bySize = sizeMm > 0 ? significant(TOLERANCE_PER_SIZE * sizeMm, 2) : USUAL_TOLERANCE_MM;
    return new Length(Math.min(USUAL_TOLERANCE_MM, bySize));
  }

  private static double significant(double value, int digits) {
    return BigDecimal.valueOf(Math.min(value, Double.MAX_VALUE))
        .round(new MathContext(digits, RoundingMode.DOWN))
        .doubleValue();
  }

  private static List<String> warningsOf(Document document) {
    List<String> warnings = new ArrayList<>(document.warnings());
    for (SplineEntity entity : document.splines()) {
      double gap = Gaps.largest(entity.spline());
      if (gap > 0 && gap > Rounding.OF_FILES * entity.spline().box().reach()) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%s has a gap of %.3g units between two of its pieces.",
                entity.id(),
                gap));
      }
    }
    return warnings;
  }
}
