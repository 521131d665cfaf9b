package dev.stepdown.cli.internal;

import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.typed.Numbers;
import dev.stepdown.geometry.KnotVector;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** The options that say what the receiving system accepts. */
final class TargetOptions {

  private final Supplier<Optional<String>> target;
  private final Supplier<Optional<Integer>> maxDegree;
  private final BooleanSupplier nonRational;

  TargetOptions(Command command) {
    target =
        command.option(
            "--target",
            "NAME|FILE",
            Function.identity(),
            "The receiving system: a name from 'stepdown targets', or a profile file. Other options"
                + " override it.");
    maxDegree =
        command.option(
            "--max-degree",
            "N",
            Numbers::integer,
            "The highest degree to keep. Default: the target's; else 3, or none for fit and pin.");
    nonRational = command.flag("--non-rational", "Allow no weights.");
  }

  boolean namesTarget() {
    return target.get().isPresent();
  }

  boolean setsAnyRule() {
    return namesTarget() || maxDegree.get().isPresent() || nonRational.getAsBoolean();
  }

  /** Returns the target with the overrides applied. */
  TargetProfile profile() throws FileException {
    return profile(3);
  }

  /** Commands that make a spline keep the degree that was asked for, unless a limit is given. */
  TargetProfile profileOrNoLimit() throws FileException {
    return profile(KnotVector.MAX_DEGREE);
  }

  private TargetProfile profile(int usualLimit) throws FileException {
    return Command.checked(
        () -> {
          TargetProfile profile =
              namesTarget()
                  ? named(target.get().get())
                  : TargetProfile.ofMaxDegree(maxDegree.get().orElse(usualLimit));
          profile = maxDegree.get().map(profile::withMaxDegree).orElse(profile);
          return nonRational.getAsBoolean() ? profile.nonRational() : profile;
        });
  }

  static TargetProfile named(String name) throws FileException {
    boolean shipped = TargetProfile.shippedNames().contains(name.toLowerCase(Locale.ROOT));
    boolean looksLikeFile =
        name.matches(".*[./\\\\].*") || Files.isRegularFile(RawArguments.path(name));
    return !shipped && looksLikeFile
        ? TargetProfile.read(RawArguments.path(name))
        : TargetProfile.shipped(name);
  }
}
