package dev.stepdown.exchange.survey;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.reading.Findings;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.Limits;
import dev.stepdown.quality.check.Check;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The check of a conversion's input and of its output. Each is made at most once. */
public final class Health {
  /** Unless the result depends on it, a model is checked only up to so many faces and curves. */
  private static final long MOST_FOR_REPORTS = 10_000;

  /** What making a body explicit mends, with what is done. */
  private static final Map<Criterion, String> READ_RIGHT =
      Map.of(
          Criterion.OPEN_LOOP,
          "closed with a new edge",
          Criterion.TURNED_FACE,
          "turned",
          Criterion.TURNED_SHELL,
          "turned",
          Criterion.SENSE_FLAG,
          "turned",
          Criterion.LOOP_FLAG,
          "turned",
          Criterion.EDGE_FLAGS,
          "turned",
          Criterion.CURVES_OFF_SURFACE,
          "rebuilt from its parameter curves");

  private final Document input;
  private final Limits limits;
  private final long most;
  private boolean checked;
  private Optional<List<Finding>> before = Optional.empty();
  private Optional<List<Finding>> after = Optional.empty();

  /** A check that is needed is made of a model of any size. */
  public Health(Document input, Limits limits, boolean needed) {
    this.input = input;
    this.limits = limits;
    most = needed ? Long.MAX_VALUE : MOST_FOR_REPORTS;
  }

  public Optional<List<Finding>> before() {
    if (!checked) {
      checked = true;
      before = of(input);
    }
    return before;
  }

  /** What cannot be placed is named by the conversion itself. */
  private Optional<List<Finding>> of(Document document) {
    try {
      return Soundness.of(document, limits, most);
    } catch (FormatException cannotBePlaced) {
      return Optional.empty();
    }
  }

  /** Checks the output, which is the input itself if nothing has changed. */
  public void examine(Document output) {
    after = output == input ? before() : of(output);
  }

  /** Checks the bodies from which a mesh is made. */
  public void examine(List<PlacedBody> bodies) throws FormatException {
    after = Optional.of(Check.of(bodies, false, Soundness.sizeOf(input), limits));
  }

  public Optional<List<Finding>> after() {
    return after;
  }

  /** Returns as mends the errors of the input that any new file is rid of. */
  public List<Finding> mendedByWriting() {
    return before().orElse(List.of()).stream()
        .filter(each -> READ_RIGHT.containsKey(each.criterion()))
        .map(
            each ->
                new Finding(
                    each.criterion(),
                    each.part(),
                    each.element(),
                    each.point(),
                    Double.NaN,
                    0,
                    Double.NaN,
                    false,
                    READ_RIGHT.get(each.criterion())))
        .toList();
  }

  /**
   * Says why the output, which has some bodies, is not made of valid solids. Curves beside them do
   * not count.
   */
  public Optional<String> whyNoSolid(List<PlacedBody> bodies) {
    List<Finding> all = after.orElse(List.of());
    List<Body> faced =
        bodies.stream().map(PlacedBody::body).filter(body -> !body.shells().isEmpty()).toList();
    long sheets = faced.stream().filter(body -> body.kind() != Body.Kind.SOLID).count();
    long free = all.stream().filter(each -> each.criterion() == Criterion.FREE_EDGE).count();
    if (faced.isEmpty() || sheets > 0) {
      return Optional.of(
          faced.isEmpty()
              ? "it has no faces"
              : "it has "
                  + Words.count(sheets, "sheet")
                  + (free > 0 ? " and " + Words.count(free, "free edge") : ""));
    }
    return Findings.summary(
            all.stream()
                .filter(each -> each.fails() || each.criterion() == Criterion.UNSHARED_EDGE)
                .toList())
        .stream()
        .findFirst()
        .map(worst -> "the check finds " + Findings.counts(all) + ". " + worst);
  }
}
