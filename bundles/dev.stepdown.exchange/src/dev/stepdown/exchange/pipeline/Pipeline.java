package dev.stepdown.exchange.pipeline;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.conform.joins.JoinCheck;
import dev.stepdown.conform.reduction.DocumentReduction;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.Reshaping;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.points.FitOptions;
import dev.stepdown.exchange.points.PointTable;
import dev.stepdown.exchange.route.Drawings;
import dev.stepdown.exchange.route.Formats;
import dev.stepdown.exchange.route.InPlace;
import dev.stepdown.exchange.route.Job;
import dev.stepdown.exchange.route.ReadBack;
import dev.stepdown.exchange.route.Route;
import dev.stepdown.exchange.route.Routing;
import dev.stepdown.exchange.survey.Health;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ShownBodies;
import dev.stepdown.model.files.Envelope;
import dev.stepdown.model.files.FileName;
import dev.stepdown.model.reading.Findings;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * The way of one file from bytes to bytes: read, route, prepare and plan, reduce, audit and write.
 */
public final class Pipeline {
  private final Formats formats;
  private final Transfer files;
  private final Job job;
  private final ResultBuilder result;
  private final Progress progress;
  private final Deadline deadline;

  public Pipeline(
      Formats formats, Path input, Path output, ConversionOptions options, Progress progress) {
    this.formats = formats;
    this.progress = progress;
    files = new Transfer(input, output, options);
    job = new Job(options, FileName.of(output).unpacked());
    result =
        new ResultBuilder(
            files, job, options.dryRun() ? Settings.Action.DRY_RUN : Settings.Action.CONVERT);
    deadline = new Deadline(progress, options.timeLimit());
  }

  public FileResult convert(List<Reshaping> changes) {
    return within(
        () -> {
          files.noteEarlierOutput();
          byte[] bytes = files.loadInput();
          files.checkOutput();
          files.checkFormat(formats, job.options().find(Option.FORMAT));
          run(Input.read(formats, files.input(), bytes, changes));
        });
  }

  /**
   * Does the same with a file that has been read, as a dry run. It leaves out the criteria that
   * take long.
   */
  public FileResult preview(Input input, byte[] bytes) {
    result.skipCriteria();
    return within(
        () -> {
          files.noteInput(bytes);
          run(input);
        });
  }

  /** Reduces one spline of a document on its own, as a dry run. */
  public FileResult tryOn(Input input, SplineEntity only) {
    result.skipCriteria();
    return within(
        () -> {
          result.begin(input.document(), input.reshaped());
          reduce(new InPlace(false, Optional.of(only)).prepare(input.document(), job), List.of());
        });
  }

  public FileResult fit(FitOptions fit, Exporter exporter) {
    return within(
        () -> {
          byte[] bytes = files.loadInput();
          files.checkOutput();
          job.limitTo(exporter);
          Document fitted =
              PointFitting.of(
                  PointTable.parse(bytes, fit.table()),
                  fit,
                  FileName.of(files.input()).stem(),
                  job,
                  result);
          files.writeOutput(
              Envelope.open(new byte[0]),
              reduce(new Route.Figures(exporter).prepare(fitted, job).unaudited(), List.of()));
        });
  }

  private FileResult within(Failure.Work work) {
    return Workers.with(job.options().jobs(), () -> result.after(deadline.over(work)));
  }

  private void run(Input input) throws FileException, FormatException, ReductionException {
    Routing routing = new Routing(formats, input.format(), files.input(), files.output(), job);
    Document document = Drawings.read(input.document(), job.options());
    document =
        routing.leavesPlace()
            ? new ExternalParts(formats, files, job.options()).addedTo(document)
            : document;
    document = Parts.chosen(document, job.options());
    result.begin(document, input.reshaped());
    Route route = routing.of(document, !input.pinned().isEmpty());
    Content content = reduce(route.prepare(document, job), input.pinned());
    files.writeOutput(job.isInPlace() ? input.envelope() : input.envelope().plain(), content);
    if (job.options().has(Option.SIMPLIFY) && !job.isMesh()) {
      job.notes().add(files.savings());
    }
  }

  private Content reduce(Route.Draft draft, List<Anchor> pinned)
      throws FormatException, ReductionException {
    DocumentReduction reduction =
        new DocumentReduction(
            draft.document(), draft.plan(), progress::advanced, deadline::isStopped);
    List<Change> changes = reduction.run(pinned);
    checkHeld(reduction);
    Rewrite rewrite = rewrite(draft.document(), Change.replacements(changes), reduction.joins());
    job.notes().addAll(rewrite.notes());
    job.warnings().addAll(rewrite.warnings());
    Optional<Document> readBack = Optional.empty();
    Content content = rewrite.content();
    if (draft.expected().isPresent()) {
      byte[] bytes = content.toBytes();
      readBack = ReadBack.audit(formats, job, draft.expected().get(), bytes);
      content = out -> out.write(bytes);
    }
    boolean needed = job.repairs() || job.options().has(Option.REQUIRE_SOLID);
    if ((needed || result.wantsCheck())
        && job.isInPlace()
        && readBack.isEmpty()
        && job.health().before().isPresent()) {
      examine(changes.isEmpty() ? Optional.of(draft.document()) : asRead(content.toBytes()));
    } else if (needed || result.wantsCheck() && job.health().before().isPresent()) {
      examine(readBack);
    }
    result.describe(draft.document(), draft.shown(), readBack, changes, reduction.shapes());
    job.warnings()
        .addAll(Appraisal.warningsOnCount(draft.document(), changes, job.options().target()));
    if (deadline.isStopped()) {
      throw new CancellationException();
    }
    return content;
  }

  private Optional<Document> asRead(byte[] output) throws FormatException {
    Optional<Format> format = formats.recognising(output);
    return format.isEmpty()
        ? Optional.empty()
        : Optional.of(Drawings.read(format.get().read(output), job.options(), false, false));
  }

  /**
   * Checks the output, says what a repair has achieved, and fails if solids were required in vain.
   */
  private void examine(Optional<Document> output) throws FormatException, ReductionException {
    Health health = job.health();
    if (job.isMesh()) {
      health.examine(job.meshedBodies());
    } else {
      output.ifPresent(result::examine);
    }
    if (job.repairs() && health.before().isPresent() && health.after().isPresent()) {
      job.notes()
          .addAll(Findings.ofRepair(job.mends(), health.before().get(), health.after().get()));
    }
    if (job.options().has(Option.REQUIRE_SOLID)) {
      Optional<String> why =
          health.whyNoSolid(
              output.isPresent()
                  ? ShownBodies.of(output.get(), 1, amongFindings -> {})
                  : job.meshedBodies());
      if (why.isPresent()) {
        String cause =
            "the result is not made of valid solids: "
                + why.get()
                + job.adviceOnFreeEdges()
                    .map(advice -> ". " + advice.replaceFirst("\\.$", ""))
                    .orElse("");
        throw job.repairs() || job.sewing().isPresent()
            ? new ReductionException(cause)
            : new Refusal(cause, Remedy.REPAIR);
      }
    }
  }

  /** Fails if a join or a shape has not been held. */
  private void checkHeld(DocumentReduction reduction) throws ReductionException {
    reduction.failures().forEach(result::leave);
    result.add(reduction.joins());
    List<String> breaches = reduction.joins().breaches();
    if (!breaches.isEmpty()) {
      throw new Refusal(
          "a join cannot be held ("
              + breaches.get(0)
              + (breaches.size() > 1 ? ", and " + (breaches.size() - 1) + " more)" : ")"),
          Remedy.LOOSEN_JOINS);
    } else if (!reduction.faults().isEmpty()) {
      throw new ReductionException(
          "the shape cannot be held: as a new spline, " + reduction.faults().get(0));
    }
  }

  /** Where the topology is broken, not all gaps have been measured. */
  private Rewrite rewrite(Document document, Map<String, Replacement> replacements, JoinCheck joins)
      throws FormatException {
    boolean keep = job.options().has(Option.KEEP_UNCERTAINTY);
    List<String> broken =
        document instanceof ModelDocument modelled
            ? modelled.views().warnings(replacements.keySet())
            : List.of();
    job.warnings().addAll(broken);
    return document instanceof ModelDocument modelled && broken.isEmpty()
        ? modelled.rewrite(replacements, keep, joins::growthMm)
        : document.rewrite(replacements, keep);
  }
}
