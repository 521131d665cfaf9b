package dev.stepdown.ui.internal;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.model.units.LengthUnit;
import dev.stepdown.reduce.Method;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.eclipse.osgi.util.NLS;

/**
 * The settings of a conversion as a user has entered them. An empty text stands for the default.
 *
 * @param target the name of a shipped profile, or the path of a profile file
 * @param more the settings that are not at their defaults
 */
public record Choices(
    String target,
    String maxDegree,
    String tolerance,
    Method method,
    String gap,
    String kink,
    Map<Setting, String> more) {
  /** Leaves all else at its default. */
  public Choices(String target, String maxDegree, String tolerance, Method method) {
    this(target, maxDegree, tolerance, method, "", "", Map.of());
  }

  /** Throws an {@link IllegalArgumentException} that says what is wrong with a setting. */
  public ConversionOptions options() {
    return applyTo(ConversionOptions.defaults().withTarget(profile()));
  }

  /** Returns the same without a target, so that a verification checks no rule. */
  public ConversionOptions optionsWithNoRules() {
    return applyTo(ConversionOptions.defaults());
  }

  private ConversionOptions applyTo(ConversionOptions given) {
    ConversionOptions options = given.withMethod(method);
    options = gap.isBlank() ? options : options.withGap(gap);
    options = kink.isBlank() ? options : options.withKink(kink);
    for (Setting setting : Setting.values()) {
      options = setting.applyTo(options, more.getOrDefault(setting, ""));
    }
    return tolerance.isBlank()
        ? options
        : options.withTolerance(Length.parse(tolerance)).withReportUnit(LengthUnit.of(tolerance));
  }

  private TargetProfile profile() {
    if (!maxDegree.strip().matches("\\d{0,3}")) {
      throw new IllegalArgumentException(NLS.bind(Messages.choicesBadLimit, maxDegree));
    }
    Optional<Integer> limit =
        Optional.of(maxDegree.strip()).filter(text -> !text.isEmpty()).map(Integer::valueOf);
    try {
      TargetProfile profile =
          target.isEmpty()
              ? TargetProfile.ofMaxDegree(limit.orElse(3))
              : TargetProfile.shippedNames().contains(target)
                  ? TargetProfile.shipped(target)
                  : TargetProfile.read(Path.of(target));
      return limit.map(profile::withMaxDegree).orElse(profile);
    } catch (FileException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** Returns what is wrong with the settings, if anything. */
  public Optional<String> problem() {
    try {
      options();
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of(e.getMessage());
    }
  }
}
