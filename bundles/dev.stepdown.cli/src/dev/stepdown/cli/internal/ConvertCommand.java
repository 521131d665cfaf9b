package dev.stepdown.cli.internal;

import dev.stepdown.drawing.View;
import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.exchange.Shard;
import dev.stepdown.exchange.typed.Numbers;
import dev.stepdown.model.StepSchema;
import dev.stepdown.model.files.Streams;
import dev.stepdown.report.Reports;
import dev.stepdown.report.journal.Journal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code convert} command. */
final class ConvertCommand extends Command {

  private final Converter converter;
  private final Supplier<List<Path>> inputs =
      files("IN", "The files and folders to convert. They are never changed. - is standard input.");
  private final Supplier<Optional<Path>> output =
      option(
          "-o --output",
          "OUT",
          RawArguments::path,
          "The file to write, whose ending picks the format, or - for standard output. Default:"
              + " beside the input, as NAME-deg3.ENDING for degree 3.");
  private final Supplier<Optional<Path>> folder =
      option("--out-dir", "DIR", RawArguments::path, "The folder in which to mirror the inputs.");
  private final Supplier<Optional<String>> ending =
      option(
          "--to",
          "ENDING",
          text -> text.replaceFirst("^\\.", ""),
          "Export to the format with this ending, such as svg, where -o does not say so.");
  private final BooleanSupplier geometryOnly =
      flag(
          "--geometry-only",
          "Let an export leave out what the new format cannot hold, such as text and dimensions.");
  private final Supplier<List<String>> parts =
      repeated(
          "--part",
          "NAME",
          Function.identity(),
          "Write only this part of an assembly. May be repeated.");
  private final BooleanSupplier eachPart =
      flag("--each-part", "Write one file for each part into the folder of --out-dir.");
  private final Supplier<Optional<StepSchema>> schema =
      option(
          "--schema",
          "SCHEMA",
          StepSchema::parse,
          "Write STEP anew as ap203, ap214 or ap242 (default for a new file: ap214).");
  private final BooleanSupplier igesFaces =
      flag(
          "--iges-faces",
          "Write IGES anew with trimmed surfaces, for a system that takes no solids.");
  private final BooleanSupplier sew =
      flag("--sew", "Join loose faces into shells and solids, within the input's own resolution.");
  private final Supplier<Optional<Length>> sewDistance =
      option("--sew-distance", "LENGTH", Length::parse, "Sew or repair within this distance.");
  private final BooleanSupplier analytic =
      flag(
          "--analytic",
          "Turn splines into planes, cylinders, cones, spheres, tori, lines and conics where they"
              + " are those.");
  private final BooleanSupplier repair =
      flag(
          "--repair",
          "Sew, drop doubles, turn faces, and mend gaps, tiny edges and slivers, within the"
              + " tolerance.");
  private final BooleanSupplier capHoles =
      flag("--cap-holes", "Repair, and close flat holes with new faces.");
  private final BooleanSupplier requireSolid =
      flag("--require-solid", "Fail unless the result is made of valid solids.");
  private final BooleanSupplier centre =
      flag("--centre", "Move a mesh to the origin, where its single precision is finest.");
  private final Supplier<Optional<View>> view =
      option(
          "--view",
          "VIEW",
          View::parse,
          "Project the curves as seen from top, bottom, front, back, right, left or iso.");
  private final DrawingFlags scale = new DrawingFlags(this);
  private final UnaryOperator<ConversionOptions> drawing = DrawingFlags.forOutput(this);
  private final ReductionOptions reduction = new ReductionOptions(this);
  private final BooleanSupplier simplify =
      flag(
          "--simplify",
          "Also refit the splines that meet the rules, where that saves a twentieth of their"
              + " poles.");
  private final ReportOptions reports = new ReportOptions(this);
  private final BooleanSupplier keepGoing =
      flag(
          "--keep-going",
          "If some splines cannot be rewritten, write the model with the others, list them, and"
              + " exit with 1.");
  private final BooleanSupplier dryRun = flag("--dry-run", "Do all the work, but write no model.");
  private final BooleanSupplier resume =
      flag("--resume", "Skip files whose input, options and output are unchanged.");
  private final Supplier<Optional<Duration>> timeLimit =
      option(
          "--time-limit",
          "TIME",
          Values::duration,
          "Give up on a file after this long, such as 90s or 10m.");
  private final Supplier<Optional<Shard>> shard =
      option("--shard", "K/N", Shard::parse, "Do only the K-th of N shares of the files.");
  private final Supplier<Optional<Integer>> jobs =
      option(
          "--jobs",
          "N",
          Numbers::integer,
          "The number of threads; the result is the same for any. Default: one for each"
              + " processor.");
  private final Supplier<Optional<Long>> memory =
      option(
          "--memory",
          "SIZE",
          Values::bytes,
          "The memory for files that run side by side, such as 4g. Default: what Java may use.");

  ConvertCommand(Converter converter, Console console) {
    super(
        console, "convert", "Rewrites the splines that break a limit, within a proven tolerance.");
    example("stepdown convert part.step -o part-cubic.step --tolerance 0.01mm");
    this.converter = converter;
  }

  @Override
  int run() throws FileException {
    ConversionOptions options = checked(this::options);
    boolean several =
        inputs.get().size() > 1
            || Files.isDirectory(inputs.get().get(0))
            || shard.get().isPresent()
            || eachPart.getAsBoolean();
    Batch all = checked(() -> batch(options.target().name(), several));
    Batch batch = shard.get().map(all::only).orElse(all);
    long budget = Math.min(Runtime.getRuntime().maxMemory(), memory.get().orElse(Long.MAX_VALUE));
    if (all.tasks().isEmpty()) {
      throw new FileException(
          inputs.get().get(0),
          "the folder holds no file in a known format"
              + all.advice().stream().map(advice -> "; " + advice).collect(Collectors.joining()));
    }
    // A report may go into the output folder.
    if (folder.get().isPresent()
        && (!options.dryRun()
            || reports.get().stream().anyMatch(report -> report.startsWith(folder.get().get())))) {
      OutputFile.makeFolderOf(folder.get().get().resolve("any"));
    }
    Optional<Journal> journal =
        resume.getAsBoolean() || several && folder.get().isPresent()
            ? Optional.of(new Journal(folder.get(), options))
            : Optional.empty();
    if (!options.dryRun()) {
      OutputFile.removeLeftovers(
          Stream.of(
                  reports.get().stream(),
                  batch.tasks().stream().map(Batch.Task::output),
                  journal.stream().flatMap(kept -> batch.tasks().stream().map(kept::fileFor)),
                  pages(batch))
              .flatMap(files -> files)
              .toList());
    }
    try (Reports open = Reports.open(reports.get(), several, shard.get())) {
      return new BatchRun(
              console.beside(all.tasks().get(0).output()),
              options,
              open,
              new BatchRun.Plan(several, folder.get().isPresent(), journal, resume.getAsBoolean()))
          .run(batch, budget);
    }
  }

  private ConversionOptions options() throws FileException {
    ConversionOptions options =
        reports
            .applyTo(reduction.options())
            .withDryRun(dryRun.getAsBoolean())
            .withParts(parts.get())
            .withCentredMesh(centre.getAsBoolean())
            .withKeepGoing(keepGoing.getAsBoolean())
            .withSimplify(simplify.getAsBoolean())
            .withAnalytic(analytic.getAsBoolean())
            .withRepair(repair.getAsBoolean())
            .withCappedHoles(capHoles.getAsBoolean())
            .withRequiredSolid(requireSolid.getAsBoolean());
    options =
        view.get()
            .map(options::withView)
            .orElse(options)
            .withGeometryOnly(geometryOnly.getAsBoolean());
    options =
        schema
            .get()
            .map(options::withSchema)
            .orElse(options)
            .withIgesFaces(igesFaces.getAsBoolean());
    options =
        sew.getAsBoolean() || sewDistance.get().isPresent()
            ? options.withSewing(sewDistance.get())
            : options;
    options = output.get().flatMap(any -> ending.get()).map(options::withFormat).orElse(options);
    options = drawing.apply(scale.applyTo(options));
    options = jobs.get().map(options::withJobs).orElse(options);
    return timeLimit.get().map(options::withTimeLimit).orElse(options);
  }

  private Batch batch(String suffix, boolean several) {
    if (output.get().isPresent() && folder.get().isPresent()) {
      throw new WrongOptions("give either -o or --out-dir, not both");
    }
    if (folder.get().isEmpty() && inputs.get().stream().anyMatch(Files::isDirectory)) {
      throw new WrongOptions("a folder needs --out-dir, under which its tree is mirrored");
    }
    if (eachPart.getAsBoolean() && folder.get().isEmpty()) {
      throw new WrongOptions("--each-part needs --out-dir, into which the parts are written");
    }
    if (output.get().isPresent() && inputs.get().size() > 1) {
      throw new WrongOptions("-o names one file; use --out-dir for several inputs");
    }
    boolean piped =
        Stream.concat(inputs.get().stream(), output.get().stream()).anyMatch(Streams::isStandard);
    if (piped && (several || folder.get().isPresent() || resume.getAsBoolean())) {
      throw new WrongOptions(
          "- stands for one stream, so it goes with no other input and with none of --out-dir,"
              + " --shard and --resume");
    }
    ending.get().ifPresent(this::checkEnding);
    Batch batch =
        folder
            .get()
            .map(to -> Batch.mirroring(converter, inputs.get(), to, ending.get()))
            .orElseGet(() -> Batch.of(converter, inputs.get(), input -> outputOf(input, suffix)));
    batch = eachPart.getAsBoolean() ? batch.byPart(parts.get()) : batch;
    batch.checkFormats(output.get().flatMap(any -> ending.get()));
    batch.checkAlsoWriting(
        Stream.concat(reports.get().stream(), several ? pages(batch) : Stream.empty()).toList());
    return batch;
  }

  private Path outputOf(Path input, String suffix) {
    Path named = output.get().orElse(input);
    return Streams.isStandard(named)
        ? Converter.beside(named, "", ending.get())
        : output.get().orElseGet(() -> Converter.beside(input, "-" + suffix, ending.get()));
  }

  private Stream<Path> pages(Batch batch) {
    return batch.tasks().stream()
        .flatMap(task -> Reports.pageFor(reports.get(), task.name()).stream());
  }

  private void checkEnding(String wanted) {
    List<String> known =
        converter.exporters().stream().flatMap(exporter -> exporter.endings().stream()).toList();

    if (!known.contains(wanted.toLowerCase(Locale.ROOT))) {
      throw new WrongOptions(
          "--to takes one of " + String.join(", ", known) + "; not '" + wanted + "'");
    }
  }
}
