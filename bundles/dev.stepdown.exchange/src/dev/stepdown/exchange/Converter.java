package dev.stepdown.exchange;

import dev.stepdown.exchange.files.PathText;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.internal.budget.Refusal;
import dev.stepdown.exchange.internal.io.FileName;
import dev.stepdown.exchange.internal.io.Formats;
import dev.stepdown.exchange.internal.pipeline.Conversion;
import dev.stepdown.exchange.internal.pipeline.Verification;
import dev.stepdown.exchange.internal.reshape.Reshaped;
import dev.stepdown.exchange.points.FitOptions;
import dev.stepdown.exchange.points.PointTable;
import dev.stepdown.exchange.points.TableOptions;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** Reads a file, reduces and proves its splines, and writes it with all else as it was. */
public final class Converter {
  private final Formats formats;

  private Converter(Formats formats) {
    this.formats = formats;
  }

  /** Makes a converter for the given formats, such as the services of an OSGi framework. */
  public static Converter of(
      Collection<? extends Format> formats, Collection<? extends Exporter> exporters) {
    List<Exporter> copy = List.copyOf(exporters);
    List<Format> readers = List.copyOf(formats);
    return new Converter(new Formats(() -> readers, () -> copy));
  }

  /**
   * Makes a converter for all formats on a plain class path. They are loaded when one is needed.
   */
  public static Converter fromClassPath() {
    return new Converter(new Formats(() -> services(Format.class), () -> services(Exporter.class)));
  }

  private static <T> List<T> services(Class<T> type) {
    return ServiceLoader.load(type, type.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }

  /** Returns the formats that can be written anew, by name. */
  public List<Exporter> exporters() {
    return formats.exporters();
  }

  /**
   * Returns a path beside a file, with a suffix before its ending, and with another ending if one
   * is given.
   */
  public static Path beside(Path file, String suffix, Optional<String> ending) {
    FileName name = FileName.of(file);
    return file.resolveSibling(
        PathText.toPath(
            name.stem() + suffix + ending.map(other -> "." + other).orElse(name.tail())));
  }

  Formats formats() {
    return formats;
  }

  public Inspection inspect(Path input) throws FileException {
    return open(input).inspection();
  }

  /**
   * Checks a file against the target of some options. The result has an error for each spline that
   * breaks a rule, and can be reported.
   */
  public FileResult inspect(Path input, ConversionOptions options) {
    return Workers.with(
        options.jobs(), () -> new Verification(formats, options.request()).inspect(input));
  }

  /** Reads a file and keeps it in memory. */
  public OpenFile open(Path input) throws FileException {
    return open(input, List.of());
  }

  /** Reads a file as it would be with some curves taken through given points. */
  public OpenFile open(Path input, List<Reshaping> changes) throws FileException {
    byte[] content = Formats.unwrap(input, Formats.load(input));
    Format format = formats.of(input, content);
    try {
      Document document = format.read(content);
      Optional<Reshaped> reshaped =
          changes.isEmpty()
              ? Optional.empty()
              : Optional.of(Reshaped.of(format, document, changes));
      return new OpenFile(
          input, format, reshaped.map(Reshaped::document).orElse(document), reshaped);
    } catch (FormatException e) {
      throw new FileException(input, e.problem());
    } catch (ReductionException e) {
      throw new FileException(input, Refusal.problemOf(e));
    }
  }

  /**
   * Converts one file, in place unless the output's ending names another format. A failure comes
   * back as a result, and leaves the output as it was.
   *
   * @throws CancellationException if {@code progress} asks for it
   */
  public FileResult convert(Path input, Path output, ConversionOptions options, Progress progress) {
    return reshape(input, output, List.of(), options, progress);
  }

  /**
   * Takes curves through given points, and then converts the file as {@link #convert} does. The
   * result's notes say how far each curve has moved, and its bound is that of the conversion alone.
   */
  public FileResult reshape(
      Path input,
      Path output,
      List<Reshaping> changes,
      ConversionOptions options,
      Progress progress) {
    return Workers.with(
        options.jobs(),
        () -> new Conversion(formats, options.request(), progress).run(input, output, changes));
  }

  /**
   * Returns some options of a grid with the derivatives across its boundary that a table holds. Its
   * unit is found as that of the points is.
   */
  public FitOptions readBoundary(Path table, FitOptions fit) throws FileException {
    try {
      return fit.withBoundaryDerivatives(
          readPoints(
              table,
              new TableOptions(
                  Optional.empty(),
                  fit.table().decimalComma(),
                  fit.table().unit(),
                  fit.table().unitGiven())));
    } catch (FormatException e) {
      throw new FileException(table, e.problem());
    }
  }

  public PointTable readPoints(Path table, TableOptions options) throws FileException {
    try {
      return PointTable.parse(Formats.load(table), options);
    } catch (FormatException e) {
      throw new FileException(table, e.problem());
    }
  }

  /**
   * Makes a spline of a table of points, and writes it as a new file that obeys the target.
   *
   * @throws IllegalArgumentException if the output's ending names no format
   */
  public FileResult fit(
      Path table, Path output, FitOptions fit, ConversionOptions options, Progress progress) {
    Exporter exporter =
        formats
            .exporter(FileName.of(output).ending())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the output must end in one of "
                            + exporters().stream()
                                .map(each -> "." + each.endings().get(0))
                                .collect(Collectors.joining(", "))));
    return Workers.with(
        options.jobs(),
        () ->
            new Conversion(formats, options.request(), progress)
                .fit(table, output, fit.checked(), exporter));
  }

  /**
   * Proves from two files alone how far the second is from the first, and checks that nothing else
   * differs. Of the options, the tolerance, the detail, the jobs and a target that was set count.
   */
  public FileResult verify(Path original, Path converted, ConversionOptions options) {
    return Workers.with(
        options.jobs(),
        () -> new Verification(formats, options.request()).run(original, converted));
  }

  /**
   * Works out what a conversion in place would do, and writes nothing.
   *
   * @param only one of the file's splines, if the others are to be left out
   */
  public FileResult preview(
      OpenFile file, Optional<SplineEntity> only, ConversionOptions options, Progress progress) {
    return Workers.with(
        options.jobs(),
        () ->
            new Conversion(formats, options.withDryRun(true).request(), progress)
                .preview(file.path(), file.document(), file.reshaped(), only));
  }
}
