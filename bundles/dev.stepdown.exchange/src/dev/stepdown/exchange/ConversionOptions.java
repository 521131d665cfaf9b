package dev.stepdown.exchange;

import dev.stepdown.conform.joins.JoinLimits;
import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.drawing.Machining;
import dev.stepdown.drawing.View;
import dev.stepdown.model.StepSchema;
import dev.stepdown.model.units.LengthUnit;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionGoal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The limits of a conversion, and how to run it. Each {@code with} method returns a changed copy,
 * or throws an {@link IllegalArgumentException} that says what would work.
 */
public final class ConversionOptions {
  private final Map<Option<?>, Object> values;

  private ConversionOptions(Map<Option<?>, Object> values) {
    this.values = values;
  }

  /** Returns degree 3, a tolerance that follows from the model's size, and all processors. */
  public static ConversionOptions defaults() {
    return new ConversionOptions(Map.of());
  }

  private <T> ConversionOptions with(Option<T> option, T value) {
    Map<Option<?>, Object> changed = new HashMap<>(values);
    changed.put(option, value);
    changed.remove(option, false);
    changed.remove(option, List.of());
    return new ConversionOptions(changed);
  }

  /** Returns the value of an option, if it was set. */
  @SuppressWarnings("unchecked") // Only "with" puts values in.
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable((T) values.get(option));
  }

  public boolean has(Option<?> option) {
    return values.containsKey(option);
  }

  /** Sets the rules of the receiving system, in place of any degree limit set before. */
  public ConversionOptions withTarget(TargetProfile newTarget) {
    return with(Option.TARGET, newTarget)
        .with(Option.GOAL, goal().withMaxDegree(newTarget.lowestLimit()));
  }

  /** Sets a degree limit as the only rule, in place of any target set before. */
  public ConversionOptions withMaxDegree(int maxDegree) {
    return withTarget(TargetProfile.ofMaxDegree(maxDegree));
  }

  /** Sets the tolerance, which overrides the target's. */
  public ConversionOptions withTolerance(Length newTolerance) {
    return with(Option.TOLERANCE, newTolerance)
        .with(Option.GOAL, goal().withTolerance(newTolerance.millimetres()));
  }

  /** Limits the turn of the tangents of curves in space and of the normals of spline surfaces. */
  public ConversionOptions withMaxTurnDegrees(double degrees) {
    return with(
        Option.MAX_TURN_RADIANS,
        goal().withMaxTurn(Math.toRadians(degrees)).maxTurn().orElseThrow());
  }

  public ConversionOptions withMethod(Method method) {
    return with(Option.GOAL, goal().withMethod(method));
  }

  /** Sets what is kept at the ends of curves and across the edges of surfaces. */
  public ConversionOptions withEnds(Ends ends) {
    return with(Option.GOAL, goal().withEnds(ends));
  }

  /** Sets the number of poles for one spline at which the conversion gives up. */
  public ConversionOptions withMaxPoles(int maxPoles) {
    return with(Option.GOAL, goal().withMaxPoles(maxPoles));
  }

  /** Sets whether to leave the accuracy that a file declares even where gaps can now exceed it. */
  public ConversionOptions withKeepUncertainty(boolean keep) {
    return with(Option.KEEP_UNCERTAINTY, keep);
  }

  /**
   * Sets how wide a gap between an edge and its faces may end up; one that was wider may grow by
   * half of this. A conversion that misses it fails. By default it is a tenth of the tolerance, or
   * 0.001 mm if the tolerance allows.
   *
   * @param gap infinite for no limit
   */
  public ConversionOptions withGap(Length gap) {
    require(gap.millimetres() > 0, "the gap must be above zero");
    return with(Option.GAP_MM, gap.millimetres());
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
    return with(Option.KINK_DEGREES, degrees);
  }

  /**
   * Sets whether splines that meet the rules are refitted too, where that saves a twentieth of
   * their poles. The same proof and joins apply.
   */
  public ConversionOptions withSimplify(boolean simplify) {
    return with(Option.SIMPLIFY, simplify);
  }

  /**
   * Sets whether a spline that cannot be rewritten stays as it is while the others are done. The
   * model is then written, and the result is not OK and names {@link FileResult#offenders}. This
   * applies in place, and to solids that go from one format to another.
   */
  public ConversionOptions withKeepGoing(boolean keep) {
    return with(Option.KEEP_GOING, keep);
  }

  /** Sets whether an export to another format may leave out what that cannot hold. */
  public ConversionOptions withGeometryOnly(boolean only) {
    return with(Option.GEOMETRY_ONLY, only);
  }

  /** Projects the curves into a plane, which makes any conversion an export. */
  public ConversionOptions withView(View newView) {
    return with(Option.VIEW, newView);
  }

  /**
   * Sets the schema of a STEP output, which is then written anew even if the input is STEP. By
   * default a new file is AP214.
   */
  public ConversionOptions withSchema(StepSchema schema) {
    return with(Option.SCHEMA, schema);
  }

  /**
   * Sets whether an IGES output is written anew with trimmed surfaces in place of shells and
   * solids.
   */
  public ConversionOptions withIgesFaces(boolean faces) {
    return with(Option.IGES_FACES, faces);
  }

  /**
   * Joins loose faces into shells and closed shells into solids, in a STEP or IGES output that is
   * written anew.
   *
   * @param distance within which edges meet; empty for the resolution that the input declares
   */
  public ConversionOptions withSewing(Optional<Length> distance) {
    return with(Option.SEWING, distance);
  }

  /**
   * Sets whether the model is repaired, within the sewing distance. Unless that is set, it is the
   * tolerance or the input's resolution, whichever is larger.
   */
  public ConversionOptions withRepair(boolean repair) {
    return with(Option.REPAIR, repair);
  }

  /**
   * Sets whether splines that are planes, cylinders, cones, spheres, tori, lines or conics become
   * those.
   */
  public ConversionOptions withAnalytic(boolean analytic) {
    return with(Option.ANALYTIC, analytic);
  }

  /** Sets whether flat holes are closed with new faces, which also repairs. */
  public ConversionOptions withCappedHoles(boolean capped) {
    return with(Option.CAP_HOLES, capped);
  }

  /** Sets whether a result fails that is not made of valid solids. */
  public ConversionOptions withRequiredSolid(boolean required) {
    return with(Option.REQUIRE_SOLID, required);
  }

  /** Sets whether a mesh is moved to the origin, where single precision is finest. */
  public ConversionOptions withCentredMesh(boolean centred) {
    return with(Option.CENTRED, centred);
  }

  /** Names the output's format by its usual ending, for an output that has another. */
  public ConversionOptions withFormat(String ending) {
    return with(Option.FORMAT, ending.toLowerCase(Locale.ROOT));
  }

  /** Sets what one unit of a DXF or SVG input is, whatever the file says. */
  public ConversionOptions withUnit(Length unit) {
    return with(Option.UNIT_MM, unit.millimetres());
  }

  /**
   * Sets how many pixels make an inch in an SVG input that has no size of its own. By default it is
   * 96.
   */
  public ConversionOptions withDotsPerInch(double dots) {
    require(dots >= 1 && dots <= 1e6, "the dots per inch must be from 1 to a million");
    return with(Option.DOTS_PER_INCH, dots);
  }

  /** Sets the unit of a DXF, SVG or G-code output, which is then written anew. */
  public ConversionOptions withOutputUnit(Length unit) {
    require(
        DrawingExporter.UNITS.contains(unit.millimetres()),
        "the unit of the output must be mm, cm, m or in");
    return with(Option.OUTPUT_UNIT_MM, unit.millimetres());
  }

  /** Sets the version of a DXF output, which is then written anew: "R12", "2000" or "2018". */
  public ConversionOptions withDxfVersion(String version) {
    String year = version.replaceFirst("^[Rr]", "");
    require(
        List.of("12", "2000", "2018").contains(year),
        "'" + version + "' is none of R12, 2000 and 2018");
    return with(Option.DXF_VERSION, year.equals("12") ? "R12" : year);
  }

  /** Sets the only layers to convert in place, or to write to a new file. None stands for all. */
  public ConversionOptions withLayers(List<String> layers) {
    return with(Option.LAYERS, List.copyOf(layers));
  }

  /** Sets whether dense polylines in drawings become lines and arcs. */
  public ConversionOptions withRefitPolylines(boolean refit) {
    return with(Option.REFIT_POLYLINES, refit);
  }

  /** Sets one number of how a machine runs a G-code output, which overrides the target's. */
  public ConversionOptions withMachining(Machining.Setting setting, double value) {
    return with(
        Option.MACHINING, find(Option.MACHINING).orElse(Machining.USUAL).with(setting, value));
  }

  /** Sets the only parts to write, to a new file. None stands for all. */
  public ConversionOptions withParts(List<String> names) {
    return with(Option.PARTS, List.copyOf(names));
  }

  /**
   * Sets whether a drawing of a flat part has all its edges where they stand, and not its outline.
   */
  public ConversionOptions withWireframe(boolean wireframe) {
    return with(Option.WIREFRAME, wireframe);
  }

  /** Adds a label to the reports, such as a part number or an author. */
  public ConversionOptions withLabel(String key, String value) {
    require(!key.isBlank(), "a label needs a name, as in Revision=B");
    return with(
        Option.DOSSIER,
        find(Option.DOSSIER).orElse(Dossier.EMPTY).withLabel(key.strip(), value.strip()));
  }

  /** Sets the unit in which a report shows lengths to people. */
  public ConversionOptions withReportUnit(LengthUnit unit) {
    return with(Option.DOSSIER, find(Option.DOSSIER).orElse(Dossier.EMPTY).withUnit(unit));
  }

  /** Sets the number of threads, which has no effect on the result. */
  public ConversionOptions withJobs(int newJobs) {
    require(newJobs >= 1, "the number of jobs must be at least 1, not " + newJobs);
    return with(Option.JOBS, newJobs);
  }

  /** Sets how much the result tells. */
  public ConversionOptions withDetail(Detail newDetail) {
    return with(Option.DETAIL, newDetail);
  }

  /** Sets whether to do all the work but write no model. */
  public ConversionOptions withDryRun(boolean dry) {
    return with(Option.DRY_RUN, dry);
  }

  /** Sets the time after which the conversion of one file fails. */
  public ConversionOptions withTimeLimit(Duration limit) {
    require(!limit.isNegative() && !limit.isZero(), "the time limit must be above zero");
    return with(Option.TIME_LIMIT, limit);
  }

  public TargetProfile target() {
    return find(Option.TARGET).orElseGet(() -> TargetProfile.ofMaxDegree(3));
  }

  /** Returns nothing if the tolerance is to follow from the model's size. */
  public Optional<Length> tolerance() {
    return find(Option.TOLERANCE).or(() -> target().tolerance());
  }

  /** Returns the method, the ends and the limit on poles. */
  public ReductionGoal goal() {
    return find(Option.GOAL).orElseGet(() -> ReductionGoal.of(3, 1));
  }

  public JoinLimits joinLimits(Length settled) {
    return JoinLimits.of(
        settled.millimetres(),
        find(Option.GAP_MM).or(target()::gapMm),
        find(Option.KINK_DEGREES).or(target()::kinkDegrees));
  }

  public Machining machining() {
    return find(Option.MACHINING).orElse(Machining.USUAL).over(target().machining());
  }

  public Detail detail() {
    return find(Option.DETAIL).orElse(Detail.BRIEF);
  }

  public boolean dryRun() {
    return has(Option.DRY_RUN);
  }

  public Optional<Duration> timeLimit() {
    return find(Option.TIME_LIMIT);
  }

  public int jobs() {
    return find(Option.JOBS).orElseGet(Runtime.getRuntime()::availableProcessors);
  }

  /** Returns a text that differs for any two options that could give different results. */
  public String fingerprint() {
    Set<Option<?>> apart =
        Set.of(
            Option.TARGET,
            Option.TOLERANCE,
            Option.GOAL,
            Option.DETAIL,
            Option.DRY_RUN,
            Option.TIME_LIMIT,
            Option.JOBS);
    return Stream.concat(
            Stream.of(
                Settings.currentVersion(),
                target().name(),
                target().summary(),
                tolerance().map(Length::toString).orElse("by size"),
                goal().method(),
                goal().ends(),
                goal().maxPoles(),
                joinLimits(new Length(0)),
                machining()),
            values.keySet().stream()
                .filter(option -> !apart.contains(option))
                .map(option -> option.name() + " " + values.get(option))
                .sorted())
        .map(Object::toString)
        .collect(Collectors.joining(" | "));
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
