package dev.stepdown.exchange.internal.pipeline;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.Reshaping;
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
import dev.stepdown.exchange.internal.budget.Change;
import dev.stepdown.exchange.internal.budget.Refusal;
import dev.stepdown.exchange.internal.export.Export;
import dev.stepdown.exchange.internal.export.Extents;
import dev.stepdown.exchange.internal.export.FaceExport;
import dev.stepdown.exchange.internal.export.Meshing;
import dev.stepdown.exchange.internal.export.Translation;
import dev.stepdown.exchange.internal.io.Envelope;
import dev.stepdown.exchange.internal.io.FileName;
import dev.stepdown.exchange.internal.io.Formats;
import dev.stepdown.exchange.internal.joins.JoinCheck;
import dev.stepdown.exchange.internal.profile.Rules;
import dev.stepdown.exchange.internal.reduction.DocumentReduction;
import dev.stepdown.exchange.internal.reduction.Plan;
import dev.stepdown.exchange.internal.reshape.Reshaped;
import dev.stepdown.exchange.internal.split.Cuts;
import dev.stepdown.exchange.internal.split.Splitting;
import dev.stepdown.exchange.model.FigureBodies;
import dev.stepdown.exchange.model.MeshExporter;
import dev.stepdown.exchange.model.ModelDocument;
import dev.stepdown.exchange.model.ModelExporter;
import dev.stepdown.exchange.model.TrimExporter;
import dev.stepdown.exchange.points.FitOptions;
import dev.stepdown.exchange.points.PointTable;
import dev.stepdown.exchange.reading.DrawingDocument;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** The way of one file from bytes to bytes. */
public final class Conversion {
  private final Formats formats;
  private final Request request;
  private final ConversionOptions options;
  private final Progress progress;
  private final Deadline deadline;

  public Conversion(Formats formats, Request request, Progress progress) {
    this.formats = formats;
    this.request = request;
    options = request.options();
    this.progress = progress;
    deadline = new Deadline(progress, options.timeLimit());
  }

  public FileResult run(Path input, Path output, List<Reshaping> changes) {
    Transfer files = new Transfer(input, output, options.detail());
    ResultBuilder result = new ResultBuilder(files, request.settings(), request);
    return within(
        result,
        () -> {
          files.noteEarlierOutput(options.dryRun());
          byte[] bytes = files.loadInput();
          files.checkOutput(options.dryRun());
          files.checkFormat(formats, options.format());
          Envelope envelope = Envelope.open(bytes);
          Format format = formats.of(input, envelope.content());
          Document document = format.read(envelope.content());
          List<Anchor> pinned = List.of();
          if (!changes.isEmpty()) {
            Reshaped reshaped = Reshaped.of(format, document, changes);
            result.add(reshaped);
            document = reshaped.document();
            pinned = reshaped.pinned();
          }
          document = request.drawing().read(document, request.curveRules());
          Routing routing = new Routing(formats, request, result);
          document =
              new ExternalParts(formats, files, options)
                  .of(document, routing.leavesPlace(input, format));
          Length tolerance = result.begin(document);
          Optional<Exporter> exporter = routing.exporterFor(input, format, document, tolerance);
          Content content =
              exporter.orElse(null) instanceof MeshExporter facets
                  ? mesh(document, facets, result)
                  : exporter.orElse(null) instanceof ModelExporter writer
                          && document instanceof ModelDocument model
                          && carriesModel(model, writer)
                      ? translate(model, writer, tolerance, result)
                      : exporter.isEmpty() && pinned.isEmpty()
                          ? inPlace(
                              document,
                              split(format, document, request, tolerance, result),
                              request,
                              tolerance,
                              result)
                          : convert(
                              exporter.isPresent()
                                  ? withSurfacesSplit(format, document, tolerance, result)
                                  : document,
                              exporter,
                              pinned,
                              tolerance,
                              result);
          files.writeOutput(
              (exporter.isPresent() ? envelope.plain() : envelope)
                  .wrap(content, FileName.of(input), FileName.of(output)),
              options.dryRun());
          result.noteSavings();
        });
  }

  public FileResult fit(Path input, Path output, FitOptions fit, Exporter exporter) {
    Transfer files = new Transfer(input, output, options.detail());
    ResultBuilder result = new ResultBuilder(files, request.settings(), request);
    return within(
        result,
        () -> {
          byte[] bytes = files.loadInput();
          files.checkOutput(options.dryRun());
          PointFitting.Fitted fitted =
              PointFitting.of(
                  PointTable.parse(bytes, fit.table()),
                  fit,
                  FileName.of(input).stem(),
                  request.limitedTo(exporter),
                  result);
          Content content =
              convert(
                  fitted.document(), Optional.of(exporter), List.of(), fitted.tolerance(), result);
          files.writeOutput(
              Envelope.open(new byte[0]).wrap(content, FileName.of(input), FileName.of(output)),
              options.dryRun());
        });
  }

  /** Reduces all of a document, or one spline of it, for a request that is a dry run. */
  public FileResult preview(
      Path path, Document document, Optional<Reshaped> reshaped, Optional<SplineEntity> only) {
    ResultBuilder result =
        new ResultBuilder(new Transfer(path, path, options.detail()), request.settings(), request);
    reshaped.ifPresent(result::add);
    result.skipCriteria();
    return within(
        result,
        () -> {
          Plan plan = request.plan(result.begin(document), 0);
          DocumentReduction reduction =
              new DocumentReduction(
                  document,
                  only.isPresent() ? plan.onlyFor(List.of(only.get())) : onLayers(plan, document),
                  progress::advanced,
                  deadline::isStopped);
          List<Change> changes = reduction.run(List.of());
          take(reduction, result);
          result.describe(document, changes, reduction.shapes());
        });
  }

  /** Returns the plan that leaves the splines alone that show on none of the chosen layers. */
  private Plan onLayers(Plan plan, Document document) throws FormatException, ReductionException {
    if (request.drawing().layers().isEmpty()) {
      return plan;
    }
    Set<String> ids =
        request.drawing().onLayers(document.scene().figures()).stream()
            .map(Figure::id)
            .collect(Collectors.toSet());
    return plan.onlyFor(
        document.splines().stream().filter(entity -> ids.contains(entity.id())).toList());
  }

  private FileResult within(ResultBuilder result, Failure.Work work) {
    return result.after(deadline.over(work));
  }

  /** Triangles obey no rule on splines, and the usual tolerance would give far too many. */
  private Content mesh(Document source, MeshExporter exporter, ResultBuilder result)
      throws FormatException, ReductionException {
    if (!keepsFaces()) {
      throw new ReductionException(
          "a mesh is made of the whole model, so it takes no view and no layers");
    }
    Length chord = options.tolerance().orElse(new Length(FigureBodies.usualChord(source.sizeMm())));
    Meshing meshing =
        new Meshing(
            source, exporter, request.export(chord, ""), request.topology(), request.maxTurn());
    result.add(meshing, source, chord);
    return meshing.content();
  }

  private boolean carriesModel(ModelDocument source, Exporter exporter) {
    return keepsFaces()
        && (request.topology().rewrites(exporter.name()) || Translation.suits(source));
  }

  private Content translate(
      ModelDocument source, ModelExporter exporter, Length tolerance, ResultBuilder result)
      throws FormatException, ReductionException {
    Request settled = request.limitedTo(exporter);
    result.apply(settled);
    Translation translation =
        new Translation(
            source,
            exporter,
            settled.export(tolerance, FileName.of(result.output()).unpacked()),
            request.topology(),
            Cuts.of(settled.plan(tolerance, 0).rules()));
    result.add(translation, source);
    Document made = translation.format().read(translation.bytes());
    Optional<Splitting> split = split(translation.format(), made, settled, tolerance, result);
    result.add(List.of(translation.summary(split.map(Splitting::document))), List.of());
    result.add(translation.notes(), List.of());
    return inPlace(made, split, settled, tolerance, result);
  }

  private Optional<Splitting> split(
      Format format, Document document, Request settled, Length tolerance, ResultBuilder result)
      throws FormatException, ReductionException {
    try {
      return Splitting.of(format, document, Cuts.of(settled.plan(tolerance, 0).rules()));
    } catch (ReductionException e) {
      if (!request.wishes().contains(Plan.Wish.KEEP_GOING)) {
        throw e;
      }
      result.add(List.of(), List.of("Nothing is split: " + Refusal.problemOf(e) + "."));
      return Optional.empty();
    }
  }

  /** An export splits curves itself, and leaves surfaces to the format that they come from. */
  private Document withSurfacesSplit(
      Format format, Document document, Length tolerance, ResultBuilder result)
      throws FormatException, ReductionException {
    Cuts rule = Cuts.of(request::rulesFor);
    if (document.splines().stream()
        .map(SplineEntity::shape)
        .noneMatch(shape -> shape instanceof SplineSurface && rule.offends(shape))) {
      return document;
    }
    Optional<Splitting> split = split(format, document, request, tolerance, result);
    split.ifPresent(result::add);
    return split.map(Splitting::document).orElse(document);
  }

  private Content inPlace(
      Document document,
      Optional<Splitting> split,
      Request settled,
      Length tolerance,
      ResultBuilder result)
      throws FormatException, ReductionException {
    split.ifPresent(result::add);
    if (document instanceof DrawingDocument
        && (request.drawing().setsScale() || request.curveRules().bans(Rules.Ban.ALL_BUT_ARCS))) {
      result.add(List.of(Extents.noteOn(document.scene().figures())), List.of());
    }
    Document whole = split.map(Splitting::document).orElse(document);
    return reduce(
        whole,
        onLayers(settled.plan(tolerance, result.approximatedMm()), whole),
        List.of(),
        result);
  }

  private Content convert(
      Document source,
      Optional<Exporter> exporter,
      List<Anchor> pinned,
      Length tolerance,
      ResultBuilder result)
      throws FormatException, ReductionException {

    if (exporter.isEmpty()) {
      return reduce(source, request.plan(tolerance, 0), pinned, result);
    }
    Request settled = request.limitedTo(exporter.get());
    result.apply(settled);
    Export.Request wanted = settled.export(tolerance, FileName.of(result.output()).unpacked());
    if (exporter.get() instanceof TrimExporter writer
        && source instanceof ModelDocument model
        && keepsFaces()
        && FaceExport.suits(model)) {
      FaceExport export = new FaceExport(model, writer, wanted);
      result.add(export, source);
      return reduce(
          export, settled.plan(tolerance, export.movedMm()).allOrNothing(), pinned, result);
    }
    Export export = new Export(source, exporter.get(), wanted);
    result.noteMoved(export.movedMm());
    return reduce(
        export,
        settled.plan(tolerance, 0).after(export::movedMm, export.reservedMm()).allOrNothing(),
        pinned,
        result);
  }

  private boolean keepsFaces() {
    return request.view().isEmpty() && request.drawing().layers().isEmpty();
  }

  private Content reduce(Document document, Plan plan, List<Anchor> pinned, ResultBuilder result)
      throws FormatException, ReductionException {
    DocumentReduction reduction =
        new DocumentReduction(document, plan, progress::advanced, deadline::isStopped);
    List<Change> changes = reduction.run(pinned);
    take(reduction, result);
    Rewrite rewrite = rewrite(document, Change.replacements(changes), reduction.joins(), result);
    result.add(rewrite.notes(), rewrite.warnings());
    result.describe(document, changes, reduction.shapes());
    int count =
        document.splines().size()
            + changes.stream().mapToInt(change -> change.replacement().pieces().size() - 1).sum();
    result.add(List.of(), Appraisal.warningsOnCount(count, request));
    if (deadline.isStopped()) {
      throw new CancellationException();
    }
    return rewrite.content();
  }

  private static void take(DocumentReduction reduction, ResultBuilder result)
      throws ReductionException {
    JoinCheck joins = reduction.joins();
    reduction.failures().forEach(result::leave);
    result.add(joins);
    List<String> breaches = joins.breaches();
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
  private Rewrite rewrite(
      Document document,
      Map<String, Replacement> replacements,
      JoinCheck joins,
      ResultBuilder result)
      throws FormatException {
    if (!(document instanceof ModelDocument modelled)) {
      return document.rewrite(replacements, options.keepUncertainty());
    }
    List<String> broken = modelled.views().warnings(replacements.keySet());
    result.add(List.of(), broken);
    return broken.isEmpty()
        ? modelled.rewrite(replacements, options.keepUncertainty(), joins::growthMm)
        : modelled.rewrite(replacements, options.keepUncertainty());
  }
}
