package dev.stepdown.exchange;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.model.reading.Findings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What the check of one file has found.
 *
 * @param target the name of the profile whose limits apply; empty for the usual ones
 * @param findings all of them, the worst first
 * @param picture what a picture is made from; empty below {@link Detail#DRAWING}
 * @param problem why the file could not be checked
 * @param remarks what has been assumed, or left unchecked
 */
public record Checkup(
    Path file,
    Optional<String> sha256,
    Optional<String> target,
    List<Finding> findings,
    Optional<Document> picture,
    Optional<Problem> problem,
    List<String> remarks) {
  /** Only an error fails, and no warning does. */
  public FileResult.Outcome outcome() {
    return problem.isPresent()
        ? FileResult.Outcome.FILE_ERROR
        : Findings.errorsIn(findings) > 0 ? FileResult.Outcome.NOT_MET : FileResult.Outcome.OK;
  }

  public String verdict() {
    return problem.isPresent() ? "Not checked" : "The check finds " + Findings.counts(findings);
  }
}
