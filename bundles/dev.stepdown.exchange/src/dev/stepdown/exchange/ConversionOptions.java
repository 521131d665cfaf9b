package dev.stepdown.exchange;

import dev.stepdown.exchange.internal.export.DrawingOptions;
import dev.stepdown.exchange.internal.export.Topology;
import dev.stepdown.exchange.internal.joins.JoinLimits;
import dev.stepdown.exchange.internal.pipeline.Request;
import dev.stepdown.exchange.internal.reduction.Plan;
import dev.stepdown.exchange.reading.LengthUnit;
import dev.stepdown.exchange.reading.StepSchema;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionGoal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The limits of a conversion, and how to run it. Each {@code with} method returns a changed copy,
 * or throws an {@link IllegalArgumentException} that says what would work.
 */
public final class ConversionOptions {
  private Optional<TargetProfile> target = Optional.empty();
  private ReductionGoal goal = ReductionGoal.of(3, 1);
  private Optional<Length> tolerance = Optional.empty();
  private OptionalDouble maxTurn = OptionalDouble.empty();
  private OptionalDouble gapMm = OptionalDouble.empty();
  private OptionalDouble kinkDegrees = OptionalDouble.empty();
  private Optional<String> format = Optional.empty();
  private boolean keepUncertainty;
  private Set<Plan.Wish> wishes = Set.of();
  private Detail detail = Detail.BRIEF;
  private boolean dryRun;
  private boolean geometryOnly;
  private Optional<View> view = Optional.empty();
  private Topology topology = Topology.AS_IT_IS;
  private DrawingOptions drawing = DrawingOptions.USUAL;
  private Dossier dossier = Dossier.EMPTY;
  private Optional<Duration> timeLimit = Optional.empty();
  private int jobs = Runtime.getRuntime().availableProcessors();

  private ConversionOptions() {}

  /** Returns degree 3, a tolerance that follows from the model's size, and all processors. */
  public static ConversionOptions defaults() {
    return new ConversionOptions();
  }

  private ConversionOptions changed(Consumer<ConversionOptions> change) {
    ConversionOptions copy = new ConversionOptions();
    copy.target = target;
    copy.goal = goal;
    copy.tolerance = tolerance;
    copy.maxTurn = maxTurn;
    copy.gapMm = gapMm;
    copy.kinkDegrees = kinkDegrees;
    copy.keepUncertainty = keepUncertainty;
    copy.detail = detail;
    copy.wishes = wishes;
    copy.dryRun = dryRun;
    copy.geometryOnly = geometryOnly;
    copy.view = view;
    copy.format = format;
    copy.topology = topology;
    copy.drawing = drawing;
    copy.dossier = dossier;
    copy.timeLimit = timeLimit;
    copy.jobs = jobs;
    change.accept(copy);
    return copy;
  }

  /** Sets the rules of the receiving system, in place of any degree limit set before. */
  public ConversionOptions withTarget(TargetProfile newTarget) {
    return changed(
        copy -> {
          copy.target = Optional.of(newTarget);
          copy.goal = goal.withMaxDegree(newTarget.lowestLimit());
        });
  }

  /** Sets a degree limit as the only rule, in place of any target set before. */
  public ConversionOptions withMaxDegree(int maxDegree) {
    return withTarget(TargetProfile.ofMaxDegree(maxDegree));
  }

  /** Sets the tolerance, which overrides the target's. */
  public ConversionOptions withTolerance(Length newTolerance) {
    return changed(
        copy -> {
          copy.goal = goal.withTolerance(newTolerance.millimetres());
          copy.tolerance = Optional.of(newTolerance);
        });
  }

  /** Limits the turn of the tangents of curves in space and of the normals of spline surfaces. */
  public ConversionOptions withMaxTurnDegrees(double degrees) {
    return changed(copy -> copy.maxTurn = goal.withMaxTurn(Math.toRadians(degrees)).maxTurn());
  }

  public ConversionOptions withMethod(Method method) {
    return changed(copy -> copy.goal = goal.withMethod(method));
  }

  /** Sets what is kept at the ends of curves and across the edges of surfaces. */
  public ConversionOptions withEnds(Ends ends) {
    return changed(copy -> copy.goal = goal.withEnds(ends));
  }

  /** Sets the number of poles for one spline at which the conversion gives up. */
  public ConversionOptions withMaxPoles(int maxPoles) {
    return changed(copy -> copy.goal = goal.withMaxPoles(maxPoles));
  }

  /** Sets whether to leave the accuracy that a file declares even where gaps can now exceed it. */
  public ConversionOptions withKeepUncertainty(boolean keep) {
    return changed(copy -> copy.keepUncertainty = keep);
  }

  /**
   * Sets how wide a gap between an edge and its faces may end up; one that was wider may grow by
   * half of this. A conversion that misses it fails. By default it is a tenth of the tolerance, or
   * 0.001 mm if the tolerance allows.
   *
   * @param gap infinite for no limit
   */
  public ConversionOptions withGap(Length gap) {
    if (!(gap.millimetres() > 0)) {
      throw new IllegalArgumentException("the gap must be above zero");
    }
    return changed(copy -> copy.gapMm = OptionalDouble.of(gap.millimetres()));
  }

  /** Does the same for a text such as "0.001mm" or "any". */
  public ConversionOptions withGap(String text) {
    return withGap(new Length(JoinLimits.parseGapMm(text)));
  }

  /** Does what {@link #withKinkDegrees} does, for a text such as "0.5" or "any". */
  public ConversionOptions withKink(String text) {
    return withKinkDegrees(JoinLimits.parseKinkDegrees(text));
  }

  /**
   * Sets the angle within which faces and curves must still meet if they met within half of it. A
   * conversion that misses it fails. By default it is half a degree.
   *
   * @param degrees infinite for no limit
   */
  public ConversionOptions withKinkDegrees(double degrees) {
    JoinLimits.checkKink(degrees);
    return changed(copy -> copy.kinkDegrees = OptionalDouble.of(degrees));
  }

  private JoinLimits limitsAt(Length settled) {
    return JoinLimits.of(
        settled.millimetres(),
        gapMm.isPresent() ? gapMm : target().gapMm(),
        kinkDegrees.isPresent() ? kinkDegrees : target().kinkDegrees());
  }

  /**
   * Sets whether splines that meet the rules are refitted too, where that saves a twentieth of
   * their poles. The same proof and joins apply.
   */
  public ConversionOptions withSimplify(boolean simplify) {
    return with(Plan.Wish.SIMPLIFY, simplify);
  }

  /**
   * Sets whether a spline that cannot be rewritten stays as it is while the others are done. The
   * model is then written, and the result is not OK and names {@link FileResult#offenders}. This
   * applies in place, and to solids that go from one format to another.
   */
  public ConversionOptions withKeepGoing(boolean keep) {
    return with(Plan.Wish.KEEP_GOING, keep);
  }

  private ConversionOptions with(Plan.Wish wish, boolean wanted) {
    return changed(
        copy ->
            copy.wishes =
                Arrays.stream(Plan.Wish.values())
                    .filter(each -> each == wish ? wanted : wishes.contains(each))
                    .collect(Collectors.toUnmodifiableSet()));
  }

  /** Sets whether an export to another format may leave out what that cannot hold. */
  public ConversionOptions withGeometryOnly(boolean only) {
    return changed(copy -> copy.geometryOnly = only);
  }

  /** Projects the curves into a plane, which makes any conversion an export. */
  public ConversionOptions withView(View newView) {
    return changed(copy -> copy.view = Optional.of(newView));
  }

  /**
   * Sets the schema of a STEP output, which is then written anew even if the input is STEP. By
   * default a new file is AP214.
   */
  public ConversionOptions withSchema(StepSchema schema) {
    return changed(copy -> copy.topology = topology.withSchema(schema));
  }

  /**
   * Sets whether an IGES output is written anew with trimmed surfaces in place of shells and
   * solids.
   */
  public ConversionOptions withIgesFaces(boolean faces) {
    return changed(copy -> copy.topology = topology.withIgesFaces(faces));
  }

  /**
   * Joins loose faces into shells and closed shells into solids, in a STEP or IGES output that is
   * written anew.
   *
   * @param distance within which edges meet; empty for the resolution that the input declares
   */
  public ConversionOptions withSewing(Optional<Length> distance) {
    return changed(copy -> copy.topology = topology.withSewing(distance));
  }

  /** Sets whether a mesh is moved to the origin, where single precision is finest. */
  public ConversionOptions withCentredMesh(boolean centred) {
    return changed(copy -> copy.topology = topology.withCentred(centred));
  }

  /** Names the output's format by its usual ending, for an output that has another. */
  public ConversionOptions withFormat(String ending) {
    return changed(copy -> copy.format = Optional.of(ending.toLowerCase(Locale.ROOT)));
  }

  /** Sets what one unit of a DXF or SVG input is, whatever the file says. */
  public ConversionOptions withUnit(Length unit) {
    return changed(copy -> copy.drawing = drawing.withUnit(unit.millimetres()));
  }

  /**
   * Sets how many pixels make an inch in an SVG input that has no size of its own. By default it is
   * 96.
   */
  public ConversionOptions withDotsPerInch(double dots) {
    return changed(copy -> copy.drawing = drawing.withDotsPerInch(dots));
  }

  /** Sets the unit of a DXF, SVG or G-code output, which is then written anew. */
  public ConversionOptions withOutputUnit(Length unit) {
    return changed(copy -> copy.drawing = drawing.withOutputUnit(unit.millimetres()));
  }

  /** Sets the version of a DXF output, which is then written anew: "R12", "2000" or "2018". */
  public ConversionOptions withDxfVersion(String version) {
    return changed(copy -> copy.drawing = drawing.withDxfVersion(version));
  }

  /** Sets the only layers to convert in place, or to write to a new file. None stands for all. */
  public ConversionOptions withLayers(List<String> layers) {
    return changed(copy -> copy.drawing = drawing.withContent(layers, drawing.refitPolylines()));
  }

  /** Sets whether dense polylines in drawings become lines and arcs. */
  public ConversionOptions withRefitPolylines(boolean refit) {
    return changed(copy -> copy.drawing = drawing.withContent(drawing.layers(), refit));
  }

  /** Adds a label to the reports, such as a part number or an author. */
  public ConversionOptions withLabel(String key, String value) {
    if (key.isBlank()) {
      throw new IllegalArgumentException("a label needs a name, as in Revision=B");
    }
    return changed(copy -> copy.dossier = dossier.withLabel(key.strip(), value.strip()));
  }

  /** Sets the unit in which a report shows lengths to people. */
  public ConversionOptions withReportUnit(LengthUnit unit) {
    return changed(copy -> copy.dossier = dossier.withUnit(unit));
  }

  /** Sets the number of threads, which has no effect on the result. */
  public ConversionOptions withJobs(int newJobs) {
    if (newJobs < 1) {
      throw new IllegalArgumentException("the number of jobs must be at least 1, not " + newJobs);
    }
    return changed(copy -> copy.jobs = newJobs);
  }

  /** Sets how much the result tells. */
  public ConversionOptions withDetail(Detail newDetail) {
    return changed(copy -> copy.detail = newDetail);
  }

  /** Sets whether to do all the work but write no model. */
  public ConversionOptions withDryRun(boolean dry) {
    return changed(copy -> copy.dryRun = dry);
  }

  /** Sets the time after which the conversion of one file fails. */
  public ConversionOptions withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the time limit must be above zero");
    }
    return changed(copy -> copy.timeLimit = Optional.of(limit));
  }

  public TargetProfile target() {
    return target.orElseGet(() -> TargetProfile.ofMaxDegree(3));
  }

  public Optional<String> format() {
    return format;
  }

  public Detail detail() {
    return detail;
  }

  public boolean dryRun() {
    return dryRun;
  }

  public Optional<Duration> timeLimit() {
    return timeLimit;
  }

  /** Returns a text that differs for any two options that could give different results. */
  public String fingerprint() {
    return Stream.of(
            Settings.currentVersion(),
            target().name(),
            target().summary(),
            tolerance().map(Length::toString).orElse("by size"),
            goal.method(),
            goal.ends(),
            goal.maxPoles(),
            maxTurn.orElse(0),
            limitsAt(new Length(0)),
            keepUncertainty,
            geometryOnly,
            view.map(View::toString).orElse("in space"),
            topology,
            format.orElse(""),
            drawing,
            dossier,
            new TreeSet<>(wishes))
        .map(Object::toString)
        .collect(Collectors.joining(" | "));
  }

  /** Returns nothing if the tolerance is to follow from the model's size. */
  public Optional<Length> tolerance() {
    return tolerance.or(() -> target.flatMap(TargetProfile::tolerance));
  }

  public boolean keepUncertainty() {
    return keepUncertainty;
  }

  public int jobs() {
    return jobs;
  }

  Request request() {
    return new Asked(
        this,
        target,
        goal,
        maxTurn,
        this::limitsAt,
        geometryOnly,
        view,
        topology,
        drawing,
        dossier,
        wishes);
  }
}
