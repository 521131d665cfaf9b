package dev.stepdown.conform.verify;

import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.geometry.KnotVector;
import java.util.List;
import java.util.Optional;

/** Holds the records that stand for one of the original to its {@link StoredForm}. */
final class Forms {
  private Forms() {}

  /** Returns what is wrong with the first successor that breaks the form, if one does. */
  static Optional<String> breach(Entry original, List<Entry> successors) {
    StoredForm old = original.form();
    for (int i = 0; i < successors.size(); i++) {
      Entry successor = successors.get(i);
      StoredForm now = successor.form();
      boolean sameKind = successor.payload().getClass() == original.payload().getClass();
      Optional<String> claim =
          now.claims().stream().filter(each -> !old.claims().contains(each)).sorted().findFirst();
      // The outermost knots do not shape a spline, so no proof sees them.
      if ((successors.size() > 1 || isClamped(original)) && !isClamped(successor)) {
        claim = Optional.of("has ends that are not clamped");
      }
      if (claim.isPresent()) {
        return Optional.of(
            successor.place() + " has changed: unlike the original, it " + claim.get());
      }
      if (!now.ofSplines().equals(sameKind ? old.ofSplines() : "")
          || !now.ofFirst().equals(i == 0 ? old.ofFirst() : "")
          || !now.ofWhole().equals(sameKind && successors.size() == 1 ? old.ofWhole() : "")) {
        return Optional.of(
            successor.place()
                + " has changed in its flags, its groups or other values beside its geometry");
      }
    }
    return Optional.empty();
  }

  private static boolean isClamped(Entry entry) {
    return !(entry.payload() instanceof Entry.OfSpline spline)
        || spline.entity().spline().knotVectors().stream().allMatch(KnotVector::isClamped);
  }
}
