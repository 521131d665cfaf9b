package dev.stepdown.exchange.internal.pipeline;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.View;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.internal.export.DrawingOptions;
import dev.stepdown.exchange.internal.export.Export;
import dev.stepdown.exchange.internal.export.Topology;
import dev.stepdown.exchange.internal.joins.JoinLimits;
import dev.stepdown.exchange.internal.profile.Rules;
import dev.stepdown.exchange.internal.reduction.Plan;
import dev.stepdown.geometry.Spline;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** What a caller has asked for, with the parts that the exported options keep to themselves. */
public interface Request {
  ConversionOptions options();

  Settings settings();

  Settings settingsForVerifying();

  /** Returns the target only if the caller has set one. */
  Optional<TargetProfile> chosenTarget();

  /** Returns the request with the limits of an output's format added to its target. */
  Request limitedTo(Exporter format);

  Export.Request export(Length tolerance, String fileName);

  Optional<View> view();

  /** Returns the limit on turns, in radians. */
  OptionalDouble maxTurn();

  Topology topology();

  Set<Plan.Wish> wishes();

  /** Returns the labels and the unit for reports. */
  Dossier dossier();

  Rules rulesFor(Spline spline);

  DrawingOptions drawing();

  /** Returns the target's rules for curves. */
  Rules curveRules();

  /** Returns the number of curves above which the target's program is known to fail. */
  int mostCurves();

  JoinLimits joinLimits(Length tolerance);

  Plan plan(Length tolerance, double movedMm);
}
