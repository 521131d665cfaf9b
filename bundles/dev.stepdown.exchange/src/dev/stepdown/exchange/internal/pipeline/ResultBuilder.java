package dev.stepdown.exchange.internal.pipeline;

import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.Drawing;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.Survey;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.internal.budget.Change;
import dev.stepdown.exchange.internal.budget.Dependants;
import dev.stepdown.exchange.internal.export.FaceExport;
import dev.stepdown.exchange.internal.export.Meshing;
import dev.stepdown.exchange.internal.export.PartSewing;
import dev.stepdown.exchange.internal.export.Translation;
import dev.stepdown.exchange.internal.joins.JoinCheck;
import dev.stepdown.exchange.internal.joins.JoinLimits;
import dev.stepdown.exchange.internal.reduction.Plan;
import dev.stepdown.exchange.internal.reshape.Reshaped;
import dev.stepdown.exchange.internal.split.Splitting;
import dev.stepdown.exchange.internal.survey.ShapeSurvey;
import dev.stepdown.exchange.internal.survey.Surveyor;
import dev.stepdown.exchange.model.PartNames;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.reduce.ReductionGoal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gathers the result for one file while the work goes on, so that a failure keeps what is known.
 */
final class ResultBuilder {
  /** Any new file rounds its numbers by this much. */
  private static final double LEAST_MOVE_MM = 1e-9;

  private final Transfer files;
  private Settings settings;
  private Request request;
  private final DossierBuilder dossier;
  private boolean judges = true;
  private final Detail detail;
  private FileResult.Outcome outcome = FileResult.Outcome.OK;
  private Optional<Length> tolerance;

  private List<EntityResult> entities = List.of();
  private Optional<Drawing> drawing = Optional.empty();
  private double gapGrowthMm;
  private List<String> unread = List.of();
  private Optional<Length> reshapedBy = Optional.empty();
  private JoinCheck joins = new JoinCheck(JoinLimits.NONE);
  private Optional<Finding> turn = Optional.empty();
  private Optional<Interim> interim = Optional.empty();
  private Optional<Splitting> splitting = Optional.empty();
  private double approximatedOnExport;
  private double movedMm;
  private Optional<PartSewing> sewing = Optional.empty();

  /**
   * Whether something unknown in the input of a translation may bear on where its splines stand.
   */
  private boolean unknownInSource;

  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> ofInput = new HashSet<>();
  private final List<Problem> problems = new ArrayList<>();
  private final List<String> offenders = new ArrayList<>();

  ResultBuilder(Transfer files, Settings settings, Request request) {
    this.files = files;
    this.settings = settings;
    this.request = request;
    detail = request.options().detail();
    tolerance = request.options().tolerance();
    dossier = new DossierBuilder(request);
  }

  /** Leaves out the criteria that take long, for a result that is only looked at. */
  void skipCriteria() {
    judges = false;
  }

  /** Does the work, and turns any way in which one file can fail into its result. */
  FileResult after(Failure.Work work) {
    Failure.of(work, files.input())
        .ifPresent(failure -> abandon(failure.outcome(), failure.problem()));
    FileResult result = build();
    return result.with(dossier.build(result));
  }

  private FileResult build() {
    return new FileResult(
        files.input(),
        files.output(),
        outcome,
        settings,
        tolerance,
        files.inputSha256(),
        files.outputSha256(),
        entities,
        new Length(gapGrowthMm),
        List.copyOf(notes),
        warnings.stream().map(this::withoutLines).toList(),
        drawing,
        unread,
        reshapedBy,
        List.copyOf(problems),
        joins.survey(
            turn.map(
                found ->
                    found.at(
                        found.part(), withoutLines(found.place()), found.point().orElseThrow()))),
        Optional.of(approximatedMm()).filter(moved -> moved > 0 && isWritten()).map(Length::new),
        Optional.of(movedMm).filter(moved -> moved > LEAST_MOVE_MM && isWritten()).map(Length::new),
        sewing
            .map(PartSewing::movedMm)
            .filter(moved -> moved > JoinCheck.LEAST_GAP_MM && isWritten())
            .map(Length::new),
        Dossier.EMPTY,
        List.copyOf(offenders));
  }

  private boolean isWritten() {
    return outcome == FileResult.Outcome.OK || !offenders.isEmpty();
  }

  /** Notes how far an export moves figures apart from the rewriting of splines. */
  void noteMoved(double distanceMm) {
    movedMm = distanceMm;
  }

  private String withoutLines(String text) {
    return interim
        .filter(any -> !ofInput.contains(text))
        .map(file -> file.inTermsOfOutput(text))
        .orElse(text);
  }

  private void abandon(FileResult.Outcome how, Problem problem) {
    entities = List.of();
    drawing = Optional.empty();
    gapGrowthMm = 0;
    joins = new JoinCheck(JoinLimits.NONE);
    turn = Optional.empty();
    notes.clear();
    offenders.clear();
    files.staleOutput().ifPresent(warnings::add);
    fail(how, problem);
  }

  /** Notes a spline that breaks a rule and stays as it is. */
  void leave(String id, Problem why) {
    offenders.add(id);
    fail(FileResult.Outcome.NOT_MET, why.in(files.input()));
  }

  private void fail(FileResult.Outcome how, Problem problem) {
    outcome = how;
    problems.add(
        interim
            .map(
                made ->
                    new Problem(
                        problem.file(),
                        made.inTermsOfInput(problem.place()),
                        problem.cause(),
                        problem.remedy()))
            .orElse(problem));
  }

  Path output() {
    return files.output();
  }

  /** Notes a difference between two files, after which the work goes on. */
  void differ(String difference) {
    outcome = FileResult.Outcome.NOT_MET;
    problems.add(Problem.of(difference).in(files.output()));
  }

  /**
   * Takes in the document's assumptions and warnings, and returns the tolerance that applies to it.
   */
  Length begin(Document document) throws FormatException {
    dossier.begin(document);
    notes.addAll(document.assumptions());
    TargetProfile target = request.options().target();
    target.standsFor().ifPresent(any -> notes.add("The target is " + target.title() + "."));
    warnings.addAll(Appraisal.warningsOf(document));
    tolerance =
        Optional.of(tolerance.isPresent() ? tolerance.get() : Appraisal.defaultTolerance(document));
    return tolerance.get();
  }

  /** Takes in the settings that result once the output's format has added its limits. */
  void apply(Request limited) {
    request = limited;
    settings = limited.settings();
  }

  /** Takes in what was done to a document before its conversion. */
  void add(Reshaped reshaped) {
    add(reshaped.notes(), reshaped.warnings());
    reshapedBy = Optional.of(new Length(reshaped.movedMm()));
  }

  /** Takes in the writing of a new file, whose splines the rest of the work is about. */
  void add(Translation made, Document source) throws FormatException {
    interim = Optional.of(new Interim(made.sources(), made.approximatedMm()));
    carry(source, made.warnings());
    made.sewing().ifPresent(this::add);
  }

  private void add(PartSewing done) {
    sewing = Optional.of(done);
    dossier.noteSewing(done.distanceMm());
  }

  /** Takes in a mesh, for which no target and no method count. */
  void add(Meshing made, Document source, Length chord) throws FormatException {
    tolerance = Optional.of(chord);
    settings =
        new Settings(settings.action(), Optional.empty(), Optional.empty(), settings.version());
    approximatedOnExport = made.deviationMm();
    made.sewing().ifPresent(this::add);
    unread = source.unread();
    add(made.notes(), made.warnings());
    if (detail.includes(Detail.DRAWING)) {
      drawing = Optional.of(Drawings.of(source, List.of(), Map.of(), List.of(), warnings));
    }
  }

  /** Takes in the making of trimmed splines, which the rest of the work is about. */
  void add(FaceExport made, Document source) throws FormatException {
    approximatedOnExport = made.approximatedMm();
    carry(source, made.warnings());
  }

  private void carry(Document source, List<String> newWarnings) throws FormatException {
    unread = source.unread();
    List<String> unknown =
        new Dependants(source)
            .warnings(source.splines().stream().map(SplineEntity::id).collect(Collectors.toSet()));
    unknownInSource = !unknown.isEmpty();
    add(List.of(), Stream.concat(newWarnings.stream(), unknown.stream()).toList());
    ofInput.addAll(warnings);
  }

  /** Takes in the splitting of the input, or of a new file. */
  void add(Splitting split) {
    Map<String, Source> sources = split.sources();
    interim.ifPresent(
        earlier ->
            sources.replaceAll(
                (id, source) -> earlier.sources().getOrDefault(source.id(), Source.WHOLE_FILE)));
    splitting = interim.isPresent() ? Optional.empty() : Optional.of(split);
    interim =
        Optional.of(
            new Interim(sources, Math.max(split.file().approximatedMm(), approximatedMm())));
    add(List.of(split.note()), split.file().warnings());
    ofInput.addAll(warnings);
  }

  /** Returns how far the files on the way have moved the model. */
  double approximatedMm() {
    return interim.map(Interim::approximatedMm).orElse(approximatedOnExport);
  }

  void add(JoinCheck check) {
    joins = check;
    sewing.ifPresent(done -> done.widestGap().ifPresent(gap -> check.addSewn(gap, done.movedMm())));
    warnings.addAll(check.warnings());
  }

  void add(List<String> moreNotes, List<String> moreWarnings) {
    notes.addAll(moreNotes);
    warnings.addAll(moreWarnings);
  }

  /** Takes in the changes of a document's splines, in as much detail as was asked for. */
  void describe(Document document, List<Change> changes, ShapeSurvey shapes)
      throws FormatException {
    files.notePoles(document, changes);
    describeRewritten(document, changes, shapes);
    if (splitting.isPresent()) {
      entities =
          Stream.concat(
                  entities.stream(),
                  splitting
                      .get()
                      .results(Change.replacements(changes).keySet(), settings.method())
                      .stream())
              .toList();
    }
    if (detail.includes(Detail.SURVEY)) {
      Map<String, String> parts =
          PartNames.of(
              document, entities.stream().map(EntityResult::id).collect(Collectors.toSet()));
      entities =
          entities.stream()
              .map(entity -> entity.inPart(parts.getOrDefault(entity.id(), "")))
              .toList();
    }
  }

  /** Says what simplifying has saved, once the output is written. */
  void noteSavings() {
    if (request.wishes().contains(Plan.Wish.SIMPLIFY) && !settings.isMesh()) {
      notes.add(files.savings());
    }
  }

  private void describeRewritten(Document document, List<Change> changes, ShapeSurvey shapes)
      throws FormatException {
    Map<String, Replacement> replacements = Change.replacements(changes);
    gapGrowthMm = document.gapGrowthMm(replacements);
    Dependants dependants = new Dependants(document);
    warnings.addAll(dependants.warnings(replacements.keySet()));
    unread = !unread.isEmpty() ? unread : document.unread();
    warnings.addAll(Appraisal.warningsOn(unread));

    warnings.addAll(shapes.warnings(tolerance.orElseThrow()));
    turn = shapes.largestTurn();
    if (!detail.includes(Detail.SURVEY)) {
      entities =
          changes.stream().map(change -> resultOf(change, Optional.empty(), dependants)).toList();
      return;
    }
    if (judges) {
      dossier.judge(document, changes, shapes, settings.target().map(any -> request::rulesFor));
    }
    ReductionGoal goal = request.plan(tolerance.orElseThrow(), 0).goal();
    Surveyor surveyor = new Surveyor(document, changes, shapes);
    Map<String, DeviationMap> maps = new ConcurrentHashMap<>();
    entities =
        Workers.map(
            changes,
            change -> {
              Surveyor.Surveyed surveyed = surveyor.survey(change);
              if (detail.includes(Detail.DRAWING)) {
                maps.put(change.entity().id(), surveyed.map());
              }
              return resultOf(
                  change, Optional.of(surveyed.survey().with(change.forecast(goal))), dependants);
            });
    if (detail.includes(Detail.DRAWING)) {
      drawing = Optional.of(Drawings.of(document, changes, maps, joins.findings(), warnings));
    }
  }

  private EntityResult resultOf(Change change, Optional<Survey> survey, Dependants dependants) {
    return change.result(
        survey,
        unknownInSource || dependants.hasUnknown(change.entity().id()),
        interim.map(file -> file.lineOf(change.entity().id())).orElse(change.entity().line()));
  }
}
