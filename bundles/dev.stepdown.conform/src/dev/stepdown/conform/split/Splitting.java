package dev.stepdown.conform.split;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.SplitException;
import dev.stepdown.model.SplitFile;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.ReductionException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A document whose splines have been split as a rule asks, read anew. Converting that in place then
 * applies the other rules, the proof and the joins.
 */
public record Splitting(Document original, SplitFile file) {
  /** A piece can show a crease that was too slight on the whole spline. */
  private static final int MOST_PASSES = 3;

  /** Returns nothing if the document needs no splitting, or its format can do none. */
  public static Optional<Splitting> of(Document original, CutRule rule)
      throws FormatException, ReductionException {
    Optional<Splitting> done = Optional.empty();
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Optional<SplitFile> split = once(done.map(Splitting::document).orElse(original), rule);
      if (split.isEmpty()) {
        break;
      }
      SplitFile file = done.map(earlier -> split.get().after(earlier.file)).orElse(split.get());
      done = Optional.of(new Splitting(original, file));
    }
    return done;
  }

  public Document document() {
    return file.document();
  }

  private static Optional<SplitFile> once(Document document, CutRule rule)
      throws FormatException, ReductionException {
    if (!(document instanceof ModelDocument model)
        || !Workers.map(document.splines(), entity -> rule.offends(entity.shape()))
            .contains(true)) {
      return Optional.empty();
    }
    try {
      return model.split(rule);
    } catch (SplitException e) {
      throw new Refusal(
          e.place(),
          "the face has to be split, and cannot be",
          new ReductionException(e.getMessage()));
    }
  }

  /** Returns the splines of the input that are no longer there as they were. */
  public List<SplineEntity> replaced() {
    Map<String, Spline> now =
        file.document().splines().stream()
            .collect(Collectors.toMap(SplineEntity::id, SplineEntity::shape));
    return original.splines().stream()
        .filter(entity -> !entity.shape().equals(now.get(entity.id())))
        .toList();
  }

  /** Returns where each spline of the split file comes from in the input. */
  public Map<String, Source> sources() {
    Map<String, Source> sources = new HashMap<>(file.sources());
    original
        .splines()
        .forEach(entity -> sources.put(entity.id(), new Source(entity.id(), entity.line())));
    return sources;
  }

  /** Returns the splines of the input of which some piece still needs splitting. */
  public Set<String> unmended(CutRule rule) {
    Map<String, Source> sources = sources();
    return document().splines().stream()
        .filter(entity -> rule.offends(entity.shape()))
        .map(entity -> sources.getOrDefault(entity.id(), Source.WHOLE_FILE).id())
        .collect(Collectors.toSet());
  }

  public String note() {
    return "Split exactly to meet the rules: "
        + Words.some(
            ", ",
            Words.count(replaced().size(), "spline"),
            Words.count(file.edges(), "edge"),
            Words.count(file.faces(), "face"))
        + ".";
  }
}
