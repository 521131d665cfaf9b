package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.List;
import java.util.Optional;

/**
 * Tells from a file's schema whether its geometry is that of ISO 10303-42, which is all that is
 * read.
 */
final class Schemas {
  private static final List<String> READ =
      List.of(
          "AUTOMOTIVE_DESIGN",
          "CONFIG_CONTROL_DESIGN",
          "AP203",
          "AP214",
          "AP242",
          "SHAPE_APPEARANCE_LAYER",
          "GEOMETRIC_VALIDATION_PROPERTIES");

  private Schemas() {}

  /**
   * Other protocols share that geometry, so a strange schema is refused only if most of its
   * instances are strange too and it has none of that geometry.
   */
  static void check(Part21File file) throws FormatException {
    Optional<String> strange = strange(file);
    if (strange.isPresent()
        && 2 * file.recordsWhere(StepDependants::isUnknown).length > file.size()
        && file.recordsWhere(types -> types.contains("CARTESIAN_POINT")).length == 0) {
      throw new FormatException(
          "line 1, the header",
          "its schema "
              + strange.get()
              + " is not one that Stepdown reads; export the model as STEP AP203, AP214 or AP242");
    }
  }

  static Optional<String> warning(Part21File file) {
    return strange(file)
        .map(
            name ->
                "Its schema "
                    + name
                    + " is none of AP203, AP214 and AP242; only its geometry of ISO 10303-42 and"
                    + " its products are read.");
  }

  private static Optional<String> strange(Part21File file) {
    return file.schemas().stream()
        .filter(name -> !name.isEmpty() && READ.stream().noneMatch(name::startsWith))
        .findFirst();
  }
}
