package dev.stepdown.conform.budget;

import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.reduce.ReductionException;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** What a document's bounds do not cover, by the spline that it depends on. */
public final class Dependants {
  private final List<Dependant> all;

  public Dependants(Document document) throws FormatException {
    all = document.dependants();
  }

  /** Fails if something is known to follow a spline without a bound. */
  void checkBounded(String id) throws ReductionException {
    for (Dependant dependant : all) {
      if (dependant.known() && dependant.splineIds().contains(id)) {
        throw new ReductionException(
            dependant.description()
                + " depends on it, and how far that would move cannot be bounded");
      }
    }
  }

  /** Tells whether something unknown depends on a spline. */
  public boolean hasUnknown(String id) {
    return all.stream().anyMatch(each -> !each.known() && each.splineIds().contains(id));
  }

  /** Returns a warning for each unknown thing that depends on one of some changed splines. */
  public List<String> warnings(Set<String> changed) {
    return all.stream()
        .filter(each -> !each.known() && !Collections.disjoint(each.splineIds(), changed))
        .map(
            each ->
                "Stepdown does not know how "
                    + each.description()
                    + " follows the splines that were rewritten, so it may have moved further than"
                    + " they did.")
        .toList();
  }
}
