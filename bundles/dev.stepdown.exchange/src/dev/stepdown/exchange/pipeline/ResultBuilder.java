package dev.stepdown.exchange.pipeline;

import dev.stepdown.brep.Finding;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.budget.Dependants;
import dev.stepdown.conform.joins.JoinCheck;
import dev.stepdown.conform.joins.JoinLimits;
import dev.stepdown.conform.reduction.ShapeSurvey;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.Drawing;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.route.Job;
import dev.stepdown.repair.PartSewing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Gathers the result for one file while the work goes on, so that a failure keeps what is known.
 */
final class ResultBuilder {
  /** Any new file rounds its numbers by this much. */
  private static final double LEAST_MOVE_MM = 1e-9;

  private final Transfer files;
  private final Job job;
  private final Settings.Action action;
  private final DossierBuilder dossier;
  private final List<Problem> problems = new ArrayList<>();
  private final List<String> offenders = new ArrayList<>();
  private boolean judges = true;
  private FileResult.Outcome outcome = FileResult.Outcome.OK;
  private Optional<Length> tolerance;
  private Optional<Length> reshapedBy = Optional.empty();
  private List<String> unread = List.of();
  private Found found = Found.NOTHING;
  private JoinCheck joins = new JoinCheck(JoinLimits.NONE);

  /** What holds only if the work is finished. */
  private record Found(
      List<EntityResult> entities,
      Optional<Drawing> drawing,
      double gapGrowthMm,
      Optional<Finding> turn) {
    static final Found NOTHING = new Found(List.of(), Optional.empty(), 0, Optional.empty());
  }

  ResultBuilder(Transfer files, Job job, Settings.Action action) {
    this.files = files;
    this.job = job;
    this.action = action;
    tolerance = job.options().tolerance();
    dossier = new DossierBuilder(job);
  }

  /** Leaves out the criteria that take long, for a result that is only looked at. */
  void skipCriteria() {
    judges = false;
  }

  /** Does the work, and turns any way in which one file can fail into its result. */
  FileResult after(Failure.Work work) {
    Failure.of(work, files.input()).ifPresent(this::abandon);
    FileResult result =
        new FileResult(
            files.input(),
            files.output(),
            outcome,
            settings(),
            job.isMesh() ? Optional.of(job.tolerance()) : tolerance,
            files.inputSha256(),
            files.outputSha256(),
            found.entities,
            new Length(found.gapGrowthMm),
            List.copyOf(job.notes()),
            List.copyOf(job.warnings()),
            found.drawing,
            unread,
            reshapedBy,
            List.copyOf(problems),
            joins.survey(found.turn),
            ifWritten(job.approximatedMm(), 0),
            ifWritten(job.tidiedMm(), LEAST_MOVE_MM),
            ifWritten(job.sewing().map(PartSewing::movedMm).orElse(0.0), JoinCheck.LEAST_GAP_MM),
            Dossier.EMPTY,
            List.copyOf(offenders));
    return result.with(dossier.build(result));
  }

  private Settings settings() {
    ConversionOptions options = job.options();
    boolean verifies = action == Settings.Action.VERIFY;
    return new Settings(
        action,
        Optional.of(options.target())
            .filter(any -> verifies ? options.has(Option.TARGET) : !job.isMesh())
            .map(Settings.Target::of),
        Optional.of(options.goal().method())
            .filter(any -> !verifies && action != Settings.Action.INSPECT && !job.isMesh()),
        Settings.currentVersion());
  }

  private Optional<Length> ifWritten(double movedMm, double leastMm) {
    return Optional.of(new Length(movedMm))
        .filter(
            any -> movedMm > leastMm && (outcome == FileResult.Outcome.OK || !offenders.isEmpty()));
  }

  private void abandon(Failure failure) {
    found = Found.NOTHING;
    joins = new JoinCheck(JoinLimits.NONE);
    job.notes().clear();
    offenders.clear();
    files.staleOutput().ifPresent(job.warnings()::add);
    outcome = failure.outcome();
    problems.add(failure.problem());
  }

  /** Notes a spline that breaks a rule and stays as it is. */
  void leave(String id, Problem why) {
    offenders.add(id);
    outcome = FileResult.Outcome.NOT_MET;
    problems.add(why.in(files.input()));
  }

  /** Notes a difference between two files, after which the work goes on. */
  void differ(String difference) {
    outcome = FileResult.Outcome.NOT_MET;
    problems.add(Problem.of(difference).in(files.output()));
  }

  /** Takes in what holds of the input, and settles the tolerance that applies to it. */
  void begin(Document document, Optional<Reshaped> reshaped) throws FormatException {
    dossier.begin(document);
    reshapedBy = reshaped.map(done -> new Length(done.movedMm()));
    reshaped.map(Reshaped::notes).ifPresent(job.notes()::addAll);
    reshaped.map(Reshaped::warnings).ifPresent(job.warnings()::addAll);
    job.notes().addAll(document.assumptions());
    TargetProfile target = job.options().target();
    target.standsFor().ifPresent(any -> job.notes().add("The target is " + target.title() + "."));
    job.warnings().addAll(Appraisal.warningsOf(document));
    job.settle(
        document, tolerance.isPresent() ? tolerance.get() : Appraisal.defaultTolerance(document));
    tolerance = Optional.of(job.tolerance());
  }

  void add(JoinCheck check) {
    joins = check;
    job.sewing()
        .filter(any -> !job.isMesh())
        .ifPresent(done -> done.widestGap().ifPresent(gap -> check.addSewn(gap, done.movedMm())));
    job.warnings().addAll(check.warnings());
  }

  /** Tells whether the result is to say what the check finds. */
  boolean wantsCheck() {
    return judges && job.options().detail().includes(Detail.SURVEY) && !job.isMesh();
  }

  /** Takes in the output as a reader finds it. */
  void examine(Document output) {
    job.health().examine(output);
    dossier.countAnnotations(output);
  }

  /**
   * Takes in the changes of a document's splines. A picture is made from the second document, and
   * the third is the output if it has been read back.
   */
  void describe(
      Document document,
      Document shown,
      Optional<Document> readBack,
      List<Change> changes,
      ShapeSurvey shapes)
      throws FormatException {
    files.notePoles(document, changes);
    Map<String, Replacement> replacements = Change.replacements(changes);
    Dependants dependants = new Dependants(document);
    job.warnings().addAll(dependants.warnings(replacements.keySet()));
    unread = job.unread().isEmpty() ? document.unread() : job.unread();
    job.warnings().addAll(Appraisal.warningsOn(job.isMesh() ? List.of() : unread));
    job.warnings().addAll(shapes.warnings(tolerance.orElseThrow().millimetres()));
    Detail detail = job.options().detail();
    if (judges && detail.includes(Detail.SURVEY)) {
      dossier.judge(
          document,
          readBack,
          changes,
          shapes,
          settings().target().map(any -> job.options().target()::rulesFor));
    }
    EntityResults entities = new EntityResults(job, document, dependants);
    found =
        new Found(
            List.copyOf(entities.of(changes, shapes, settings().method())),
            Optional.of(shown)
                .filter(any -> detail.includes(Detail.DRAWING))
                .map(
                    any ->
                        new Drawing(
                            shown,
                            entities.maps(),
                            changes.stream()
                                .collect(
                                    Collectors.toUnmodifiableMap(
                                        change -> change.entity().id(), Change::followers)),
                            joins.findings())),
            document.gapGrowthMm(replacements),
            shapes.largestTurn());
  }
}
