package dev.stepdown.exchange.format;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Why some work failed, in parts that a program can act on.
 *
 * @param file as the user named it; empty if the problem is not yet tied to one
 * @param place such as "line 12, #40"; empty if it concerns the whole
 */
public record Problem(String file, String place, String cause, Optional<Remedy> remedy) {
  /** Makes a problem that has only a cause. */
  public static Problem of(String cause) {
    return new Problem("", "", cause, Optional.empty());
  }

  public Problem in(Path path) {
    return new Problem(path.toString(), place, cause, remedy);
  }

  public Problem at(String newPlace) {
    return new Problem(file, newPlace, cause, remedy);
  }

  public Problem with(Remedy newRemedy) {
    return new Problem(file, place, cause, Optional.of(newRemedy));
  }

  /** Returns it as a message, with the remedy in a front end's own words. */
  public String text(Function<Remedy, String> wording) {
    return Stream.of(file, place, cause)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(": "))
        + remedy.map(wording).map(words -> "; " + words).orElse("");
  }

  @Override
  public String toString() {
    return text(Remedy::toString);
  }
}
