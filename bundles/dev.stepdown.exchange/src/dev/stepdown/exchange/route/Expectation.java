package dev.stepdown.exchange.route;

import dev.stepdown.brep.PlacedBody;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.model.ShownBodies;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.repair.PartSewing;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the output of a route must look like when it is read back.
 *
 * @param shape the bodies of the input that were asked for, where they are to stand
 * @param exporter the one that writes the output; empty if that is the input's own format
 * @param keepsSolids false if only the faces of solids are to arrive
 */
public record Expectation(Bodies shape, Optional<Exporter> exporter, boolean keepsSolids) {
  /** An assembly that is placed more often than this has shown by then that its content arrives. */
  public static final int MOST_VISITS = 2000;

  /** Bodies that are not read until they are needed. */
  public interface Bodies {
    List<PlacedBody> bodies() throws FormatException, ReductionException;
  }

  /** Expects all that a viewer shows of a document, with its assemblies kept. */
  static Expectation ofAssembly(Document input, Optional<Exporter> exporter, boolean keepsSolids) {
    return new Expectation(() -> ShownBodies.of(input, MOST_VISITS), exporter, keepsSolids);
  }

  /** Expects all that a viewer shows of a document, under some map and with no topology. */
  static Expectation ofPlaced(Document input, Affine map, Exporter exporter) {
    return new Expectation(
        () -> ShownBodies.of(input).stream().map(each -> each.under(map)).toList(),
        Optional.of(exporter),
        false);
  }

  /** Also expects the faces that a repair was asked to invent. */
  Expectation with(Optional<PartSewing> repair) {
    return new Expectation(
        () ->
            Stream.concat(
                    shape.bodies().stream(), repair.stream().flatMap(done -> done.caps().stream()))
                .toList(),
        exporter,
        keepsSolids);
  }
}
