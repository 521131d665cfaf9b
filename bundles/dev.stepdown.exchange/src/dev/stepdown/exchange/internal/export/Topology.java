package dev.stepdown.exchange.internal.export;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.model.ModelExporter;
import dev.stepdown.exchange.reading.StepSchema;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * How a user wants faces and solids written.
 *
 * @param sewMm the distance within which to sew; empty for the file's own resolution
 * @param centred whether a mesh is moved to the origin
 */
public record Topology(
    Optional<StepSchema> schema,
    boolean igesFaces,
    boolean sew,
    OptionalDouble sewMm,
    boolean centred) {
  public static final Topology AS_IT_IS =
      new Topology(Optional.empty(), false, false, OptionalDouble.empty(), false);

  /**
   * Returns the distance within which to sew a file that declares some resolution, if it is to be
   * sewn.
   */
  OptionalDouble reachIn(double resolutionMm, double toleranceMm) {
    return sew
        ? OptionalDouble.of(
            sewMm.orElse(
                resolutionMm > 0
                    ? Math.max(resolutionMm, ModelExporter.LEAST_GAP_MM)
                    : toleranceMm))
        : OptionalDouble.empty();
  }

  /** Names what is asked for here and means nothing in a file of some format. */
  public List<String> idleIn(String format, boolean mesh) {
    return Stream.of(
            schema.isPresent() && !format.equals("STEP") ? "A schema applies only to STEP" : "",
            igesFaces && !format.equals("IGES") ? "Loose faces can be chosen only for IGES" : "",
            sew && !rewrites(format) && !mesh ? "Sewing applies only to STEP, IGES and meshes" : "",
            centred && !mesh ? "Centring applies only to meshes" : "")
        .filter(text -> !text.isEmpty())
        .map(text -> text + ", and the output is " + format + ".")
        .toList();
  }

  public Topology withSchema(StepSchema newSchema) {
    return new Topology(Optional.of(newSchema), igesFaces, sew, sewMm, centred);
  }

  public Topology withIgesFaces(boolean faces) {
    return new Topology(schema, faces, sew, sewMm, centred);
  }

  public Topology withCentred(boolean moved) {
    return new Topology(schema, igesFaces, sew, sewMm, moved);
  }

  public Topology withSewing(Optional<Length> distance) {
    return new Topology(
        schema,
        igesFaces,
        true,
        distance.stream().mapToDouble(Length::millimetres).findFirst(),
        centred);
  }

  /**
   * Tells whether a file of some format has to be written anew for this, though it keeps its
   * format.
   */
  public boolean rewrites(String format) {
    return format.equals("STEP")
        ? sew || schema.isPresent()
        : format.equals("IGES") && (sew || igesFaces);
  }
}
