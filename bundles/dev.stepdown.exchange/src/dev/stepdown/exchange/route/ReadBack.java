package dev.stepdown.exchange.route;

import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.conform.joins.JoinCheck;
import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.model.ShownBodies;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.audit.Audit;
import dev.stepdown.reduce.ReductionException;
import java.util.List;
import java.util.Optional;

/** Reads an output before it takes its name, and holds it against what was expected of it. */
public final class ReadBack {
  private ReadBack() {}

  /**
   * Fails if the output is further from the input than the tolerance and any sewing allow, or has
   * lost a solid. Returns it as a reader finds it, unless it is a tool path.
   */
  public static Optional<Document> audit(
      Formats formats, Job job, Expectation expected, byte[] output)
      throws FormatException, ReductionException {
    List<PlacedBody> input = expected.shape().bodies();
    Optional<List<Figure>> path =
        expected.exporter().orElse(null) instanceof DrawingExporter drawing
            ? drawing.readBack(output)
            : Optional.empty();
    Optional<Format> format = formats.recognising(output).filter(any -> path.isEmpty());
    if (path.isEmpty() && format.isEmpty()) {
      job.warnings().add("The output is not audited, since Stepdown cannot read its format.");
      return Optional.empty();
    }
    try {
      Optional<Document> document =
          format.isPresent() ? Optional.of(format.get().read(output)) : Optional.empty();
      pass(
          Audit.of(
              input,
              document.isPresent()
                  ? ShownBodies.of(document.get(), Expectation.MOST_VISITS)
                  : ShownBodies.of(path.get()),
              job.allowedMm(),
              Fidelity.accuracyFor(job.tolerance().millimetres()),
              expected.keepsSolids()),
          job);
      return document;
    } catch (FormatException | GeometryException e) {
      throw failure(
          "it cannot be read back: "
              + (e instanceof FaceException named ? named.face() + ": " : "")
              + e.getMessage());
    }
  }

  /** Fails if an audit has found a fault, and otherwise says what it has found. */
  static void pass(Audit audit, Job job) throws ReductionException {
    if (!audit.faults().isEmpty()) {
      throw failure(String.join(", and ", audit.faults()));
    }
    job.notes()
        .add(
            "Audit: read back, the output is within "
                + Words.roundedUp(Math.max(audit.distanceMm(), JoinCheck.LEAST_GAP_MM))
                + " of the input.");
  }

  private static ReductionException failure(String fault) {
    return new ReductionException("the output fails its audit: " + fault);
  }
}
