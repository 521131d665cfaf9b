package dev.stepdown.exchange;

import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.pipeline.Checking;
import dev.stepdown.exchange.pipeline.Comparing;
import dev.stepdown.exchange.pipeline.Input;
import dev.stepdown.exchange.pipeline.Parts;
import dev.stepdown.exchange.pipeline.Pipeline;
import dev.stepdown.exchange.pipeline.Verification;
import dev.stepdown.exchange.points.FitOptions;
import dev.stepdown.exchange.points.PointTable;
import dev.stepdown.exchange.points.TableOptions;
import dev.stepdown.exchange.route.Formats;
import dev.stepdown.model.files.FileName;
import dev.stepdown.model.files.PathText;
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

  boolean hasShape(Path file) {
    return formats.hasShape(file);
  }

  /**
   * Returns the names of the parts that have a shape, and none for a file that has no parts or
   * cannot be read.
   */
  public List<String> partsOf(Path input) {
    return Parts.namesIn(formats, input);
  }

  public Inspection inspect(Path input) throws FileException {
    return open(input).inspection();
  }

  /**
   * Checks a file against the target of some options. The result has an error for each spline that
   * breaks a rule, and can be reported.
   */
  public FileResult inspect(Path input, ConversionOptions options) {
    return new Verification(formats, input, input, options).inspect();
  }

  /** Reads a file and keeps it in memory. */
  public OpenFile open(Path input) throws FileException {
    return open(input, List.of());
  }

  /** Reads a file as it would be with some curves taken through given points. */
  public OpenFile open(Path input, List<Reshaping> changes) throws FileException {
    byte[] bytes = Formats.load(input);
    try {
      return new OpenFile(Input.read(formats, input, bytes, changes), bytes);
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
    return new Pipeline(formats, input, output, options, progress).convert(changes);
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
    return new Pipeline(formats, table, output, options, progress).fit(fit.checked(), exporter);
  }

  /**
   * Proves from two files alone how far the second is from the first, and checks that nothing else
   * differs. Of the options, the tolerance, the detail, the jobs and a target that was set count.
   */
  public FileResult verify(Path original, Path converted, ConversionOptions options) {
    return new Verification(formats, original, converted, options).run();
  }

  /**
   * Converts a file that is open, and writes nothing. The output has the file's own format unless
   * the options name another.
   */
  public FileResult preview(OpenFile file, ConversionOptions options, Progress progress) {
    return dryRun(file, options, progress).preview(file.input(), file.bytes());
  }

  /** Reduces one spline of a file on its own, and writes nothing. */
  public FileResult tryOn(
      OpenFile file, SplineEntity spline, ConversionOptions options, Progress progress) {
    return dryRun(file, options, progress).tryOn(file.input(), spline);
  }

  private Pipeline dryRun(OpenFile file, ConversionOptions options, Progress progress) {
    return new Pipeline(formats, file.path(), file.path(), options.withDryRun(true), progress);
  }

  /**
   * Measures how far the shapes in two files of any formats are apart, and where. Of the options,
   * the tolerance, the jobs and the unit of a drawing count. A failure comes back as a result.
   */
  public Comparison compare(Path first, Path second, ConversionOptions options) {
    return new Comparing(formats, options).run(first, second);
  }

  /**
   * Checks the quality of the model in a file. Of the options, a target that was set, the detail,
   * the jobs and the unit of a drawing count. A failure comes back as a result.
   */
  public Checkup check(Path file, ConversionOptions options) {
    return Checking.of(formats, file, options);
  }
}
