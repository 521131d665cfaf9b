package dev.stepdown.exchange.pipeline;

import dev.stepdown.analytic.RecastProof;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.joins.CurveCrossings;
import dev.stepdown.conform.joins.FreeCurves;
import dev.stepdown.conform.joins.JoinCheck;
import dev.stepdown.conform.reduction.ShapeSurvey;
import dev.stepdown.conform.split.Cuts;
import dev.stepdown.conform.split.Splitting;
import dev.stepdown.conform.verify.Alignment;
import dev.stepdown.conform.verify.DocumentProof;
import dev.stepdown.conform.verify.MeshProof;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.route.Drawings;
import dev.stepdown.exchange.route.Formats;
import dev.stepdown.exchange.route.Job;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks files that it knows nothing else about: one against the rules, or a converted one against
 * its original.
 */
public final class Verification {
  /** A longer list would bury the first differences, which mostly explain the rest. */
  private static final int MAX_LISTED = 100;

  /** A declared accuracy is rounded up to three digits. */
  private static final double ACCURACY_ROUNDING = 1.011;

  private final Formats formats;
  private final ConversionOptions options;
  private final Optional<TargetProfile> target;
  private final Transfer files;
  private final Job job;
  private double recastGapMm;

  public Verification(Formats formats, Path original, Path converted, ConversionOptions options) {
    this.formats = formats;
    this.options = options;
    target = options.find(Option.TARGET);
    files = new Transfer(original, converted, options);
    job = new Job(options, "");
  }

  public FileResult run() {
    ResultBuilder result = new ResultBuilder(files, job, Settings.Action.VERIFY);
    return Workers.with(options.jobs(), () -> result.after(() -> verify(result)));
  }

  /** Checks one file against the rules, and changes nothing. */
  public FileResult inspect() {
    ResultBuilder result = new ResultBuilder(files, job, Settings.Action.INSPECT);
    return Workers.with(options.jobs(), () -> result.after(() -> inspect(result)));
  }

  private void inspect(ResultBuilder result)
      throws FileException, FormatException, ReductionException {
    Document document =
        Drawings.read(
            Input.read(formats, files.input(), files.loadInput(), List.of()).document(), options);
    result.begin(document, Optional.empty());
    for (SplineEntity entity : document.splines()) {
      List<String> violations = options.target().violations(entity);
      if (!violations.isEmpty()) {
        result.leave(entity.id(), Problem.of(String.join("; ", violations)).at(entity.place()));
      }
    }
    Drawings.breaches(document, options)
        .forEach(feature -> result.differ("the drawing has " + feature));
    if (result.wantsCheck()) {
      result.examine(document);
    }
    result.describe(document, document, Optional.empty(), List.of(), new ShapeSurvey(List.of(), 0));
  }

  private void verify(ResultBuilder result)
      throws FileException, FormatException, ReductionException {
    Path original = files.input();
    Path converted = files.output();
    byte[] oldBytes = Formats.unwrap(original, files.loadInput());
    byte[] newBytes = Formats.unwrap(converted, files.loadOutput());
    Format format = formats.of(original, oldBytes);
    Format newFormat = formats.of(converted, newBytes);
    Document before = Drawings.read(format.read(oldBytes), options, true, true);
    result.begin(before, Optional.empty());
    Length tolerance = job.tolerance();
    if (format != newFormat) {
      result.differ(
          unrelated(original, "one is " + format.name() + " and the other " + newFormat.name()));
      return;
    }
    Document after;
    List<Entry> newEntries;
    try {
      after = Drawings.read(format.read(newBytes), options, true, false);
      newEntries = after.entries();
    } catch (FormatException e) {
      result.differ("it is no valid " + format.name() + " file: " + e.getMessage());
      return;
    }
    before = withRecognised(before, after, result);
    Alignment alignment = align(before, newEntries, tolerance);
    Document unsplit = before;
    Optional<Splitting> best = Optional.empty();
    for (Cuts rule : differs(alignment) ? rulesOf(after) : List.<Cuts>of()) {
      for (Splitting split : differs(alignment) ? splitLike(unsplit, rule) : List.<Splitting>of()) {
        Alignment again = align(split.document(), newEntries, tolerance);
        if (!again.isUnrelated()
            && (alignment.isUnrelated()
                || again.differences().size() < alignment.differences().size())) {
          best = Optional.of(split);
          before = split.document();
          alignment = again;
        }
      }
    }
    best.ifPresent(job::take);
    if (alignment.isUnrelated()) {
      result.differ(unrelated(original, alignment.tally()));
      return;
    }
    compare(before, after, alignment, tolerance, result);
  }

  /** Proves any recognised faces and edges, and returns the original with those in it. */
  private Document withRecognised(Document before, Document after, ResultBuilder result)
      throws FormatException {
    Optional<ModelDocument.Graft> graft =
        before instanceof ModelDocument model ? model.graftedFrom(after) : Optional.empty();
    if (graft.isEmpty()) {
      return before;
    }
    RecastProof proof =
        new RecastProof(
            (ModelDocument) before,
            (ModelDocument) after,
            graft.get().changed(),
            job.allowance(false));
    proof.faults().stream().limit(MAX_LISTED).forEach(result::differ);
    job.verified(proof);
    recastGapMm = proof.gapMm();
    return graft.get().document();
  }

  private static boolean differs(Alignment alignment) {
    return alignment.isUnrelated() || !alignment.differences().isEmpty();
  }

  private List<Cuts> rulesOf(Document after) {
    return target.isPresent() ? List.of(Cuts.of(options.target()::rulesFor)) : Cuts.obeyedBy(after);
  }

  private Alignment align(Document before, List<Entry> after, Length tolerance)
      throws FormatException {
    return new Alignment(
        before.entries(),
        after,
        ACCURACY_ROUNDING * Math.max(recastGapMm, 2 * tolerance.millimetres()));
  }

  /**
   * Splitting is exact and depends only on the rules, so it is done again and the result compared.
   */
  private List<Splitting> splitLike(Document before, Cuts rule) throws FormatException {
    try {
      return Splitting.of(before, rule).stream().toList();
    } catch (ReductionException cannotHaveBeenSplit) {
      return List.of();
    }
  }

  private void compare(
      Document before, Document after, Alignment alignment, Length tolerance, ResultBuilder result)
      throws FormatException {
    DocumentProof proof =
        new DocumentProof(before, alignment.counterparts(), tolerance.millimetres());
    job.notes().addAll(alignment.notes());
    MeshProof mesh = new MeshProof(before, after);
    List<Change> changes =
        Stream.concat(proof.changes().stream(), mesh.changes().stream()).toList();
    JoinCheck joins = joinsOf(before, changes, tolerance);
    result.add(joins);
    if (result.wantsCheck()) {
      result.examine(after);
    }
    ShapeSurvey shapes = new ShapeSurvey(changes, tolerance.millimetres());
    result.describe(before, before, Optional.empty(), changes, shapes);
    List<String> differences =
        Stream.of(
                alignment.differences(),
                proof.failures(),
                proof.failures().isEmpty()
                    ? alignment.needlessRaises(
                        Math.max(recastGapMm, before.gapGrowthMm(Change.replacements(changes))))
                    : List.<String>of(),
                mesh.differences(),
                excesses(changes, tolerance),
                joins.breaches(),
                List.copyOf(shapes.faults().values()),
                crossings(before, changes, tolerance),
                breaches(after))
            .flatMap(List::stream)
            .toList();
    differences.stream().limit(MAX_LISTED).forEach(result::differ);
    if (differences.size() > MAX_LISTED) {
      result.differ("and " + (differences.size() - MAX_LISTED) + " more differences");
    }
  }

  private static List<String> crossings(Document before, List<Change> changes, Length tolerance) {
    return CurveCrossings.of(
            FreeCurves.of(before, changes.stream().map(Change::entity).toList()),
            changes.stream()
                .collect(Collectors.toMap(change -> change.entity().id(), change -> change)),
            tolerance.millimetres())
        .stream()
        .map(Object::toString)
        .toList();
  }

  private JoinCheck joinsOf(Document before, List<Change> changes, Length tolerance) {
    int degree = changes.stream().mapToInt(change -> change.replacement().degree()).max().orElse(1);
    return JoinCheck.of(
        before, changes, options.joinLimits(tolerance).forDegree(degree), tolerance.millimetres());
  }

  private static String unrelated(Path original, String reason) {
    return "its entities do not correspond to those of "
        + original
        + ": "
        + reason
        + ". Only a file that was converted in place can be verified; compare takes any two files";
  }

  private List<String> excesses(List<Change> changes, Length tolerance) {
    return changes.stream()
        .filter(change -> !(change.replacement().boundMm() <= tolerance.millimetres()))
        .sorted(Comparator.comparingDouble(change -> -change.replacement().boundMm()))
        .map(
            change ->
                change.entity().place()
                    + " of the original has moved by up to "
                    + Words.roundedUp(change.replacement().boundMm())
                    + ", more than the "
                    + (options.tolerance().isPresent() ? "" : "default ")
                    + "tolerance of "
                    + tolerance)
        .toList();
  }

  private List<String> breaches(Document after) {
    return target.stream()
        .flatMap(
            rules ->
                after.splines().stream()
                    .flatMap(
                        entity ->
                            rules.violations(entity).stream()
                                .map(breach -> entity.place() + ": " + breach)))
        .toList();
  }
}
