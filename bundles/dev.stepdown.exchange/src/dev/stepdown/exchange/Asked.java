package dev.stepdown.exchange;

import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.internal.export.DrawingOptions;
import dev.stepdown.exchange.internal.export.Export;
import dev.stepdown.exchange.internal.export.Topology;
import dev.stepdown.exchange.internal.joins.JoinLimits;
import dev.stepdown.exchange.internal.pipeline.Request;
import dev.stepdown.exchange.internal.profile.Rules;
import dev.stepdown.exchange.internal.reduction.Plan;
import dev.stepdown.exchange.reading.DrawingExporter;
import dev.stepdown.geometry.Spline;
import dev.stepdown.reduce.ReductionGoal;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/** Options with the parts that they keep from callers, as the pipeline sees them. */
record Asked(
    ConversionOptions options,
    Optional<TargetProfile> chosenTarget,
    ReductionGoal goal,
    OptionalDouble maxTurn,
    Function<Length, JoinLimits> limits,
    boolean geometryOnly,
    Optional<View> view,
    Topology topology,
    DrawingOptions drawing,
    Dossier dossier,
    Set<Plan.Wish> wishes)
    implements Request {
  @Override
  public Settings settings() {
    return new Settings(
        options.dryRun() ? Settings.Action.DRY_RUN : Settings.Action.CONVERT,
        Optional.of(Settings.Target.of(options.target())),
        Optional.of(goal.method()),
        Settings.currentVersion());
  }

  @Override
  public Settings settingsForVerifying() {
    return new Settings(
        Settings.Action.VERIFY,
        chosenTarget.map(Settings.Target::of),
        Optional.empty(),
        Settings.currentVersion());
  }

  @Override
  public Request limitedTo(Exporter format) {
    TargetProfile limited = options.target().limitedTo(format);
    return options
        .withTarget(
            format instanceof DrawingExporter writer && !writer.hasSplines(drawing.dxfVersion())
                ? limited.onlyArcs()
                : limited)
        .request();
  }

  @Override
  public Export.Request export(Length tolerance, String fileName) {
    return new Export.Request(
        geometryOnly,
        view,
        tolerance.millimetres(),
        curveRules(),
        drawing,
        wishes.contains(Plan.Wish.SIMPLIFY),
        fileName);
  }

  @Override
  public JoinLimits joinLimits(Length tolerance) {
    return limits.apply(tolerance);
  }

  @Override
  public Rules rulesFor(Spline spline) {
    return options.target().rulesFor(spline);
  }

  @Override
  public Rules curveRules() {
    return options.target().curveRules();
  }

  @Override
  public int mostCurves() {
    return options.target().mostCurves();
  }

  @Override
  public Plan plan(Length tolerance, double movedMm) {
    return new Plan(
        options.target()::rulesFor,
        goal.withTolerance(tolerance.millimetres()),
        maxTurn,
        joinLimits(tolerance),
        id -> movedMm,
        0,
        wishes);
  }
}
