package dev.stepdown.cli.internal;

import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.TargetProfile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Option;

/** The options that say what the receiving system accepts. */
final class TargetOptions {
  @Option(
      names = "--target",
      paramLabel = "NAME|FILE",
      description =
          "The receiving system: a name from 'stepdown targets', or a profile file. Other options"
              + " override it.")
  private String target;

  @Option(
      names = "--max-degree",
      paramLabel = "N",
      description = "The highest degree to keep. Default: the target's, or 3.")
  private Integer maxDegree;

  @Option(names = "--non-rational", description = "Allow no weights.")
  private boolean nonRational;

  boolean namesTarget() {
    return target != null;
  }

  /**
   * Returns the target with the overrides applied.
   *
   * @throws IllegalArgumentException if the name or the degree is wrong
   */
  TargetProfile profile() throws FileException {
    TargetProfile profile =
        target == null ? TargetProfile.ofMaxDegree(maxDegree == null ? 3 : maxDegree) : named();
    profile = maxDegree == null ? profile : profile.withMaxDegree(maxDegree);
    return nonRational ? profile.nonRational() : profile;
  }

  private TargetProfile named() throws FileException {
    boolean shipped = TargetProfile.shippedNames().contains(target.toLowerCase(Locale.ROOT));
    boolean looksLikeFile = target.matches(".*[./\\\\].*") || Files.isRegularFile(Path.of(target));
    return !shipped && looksLikeFile
        ? TargetProfile.read(Path.of(target))
        : TargetProfile.shipped(target);
  }
}
