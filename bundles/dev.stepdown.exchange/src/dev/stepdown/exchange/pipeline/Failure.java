package dev.stepdown.exchange.pipeline;

import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** One way in which the work on a file can end badly. */
record Failure(FileResult.Outcome outcome, Problem problem) {
  /** Work on one file. */
  interface Work {
    void run() throws FileException, FormatException, ReductionException;
  }

  /** Does the work, and returns how it has failed, if it has. Only a cancellation is thrown on. */
  static Optional<Failure> of(Work work, Path input) {
    try {
      work.run();
      return Optional.empty();
    } catch (FileException e) {
      return Optional.of(new Failure(FileResult.Outcome.FILE_ERROR, e.problem()));
    } catch (FormatException e) {
      return Optional.of(new Failure(FileResult.Outcome.FILE_ERROR, e.problem().in(input)));
    } catch (ReductionException e) {
      return notMet(Refusal.problemOf(e).in(input));
    } catch (CancellationException e) {
      throw e;
    } catch (OutOfMemoryError e) {
      return notMet(Problem.of("out of memory").with(Remedy.ALLOW_MORE_MEMORY).in(input));
    } catch (RuntimeException | StackOverflowError e) {
      return notMet(Problem.of("internal fault, please report it: " + e).in(input));
    }
  }

  private static Optional<Failure> notMet(Problem problem) {
    return Optional.of(new Failure(FileResult.Outcome.NOT_MET, problem));
  }
}
