package dev.stepdown.exchange.route;

import dev.stepdown.brep.Omission;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What a new file lacks of its source.
 *
 * @param lost the count of each kind of content
 * @param hidden the same for what a viewer does not show
 * @param styles the kinds of appearance
 */
record Losses(
    SortedMap<String, Integer> lost, SortedMap<String, Integer> hidden, SortedSet<String> styles) {
  static Losses of(List<Omission> omissions, String hiddenKind) {
    Losses losses = new Losses(new TreeMap<>(), new TreeMap<>(), new TreeSet<>());
    for (Omission omission : omissions) {
      switch (omission.role()) {
        case STYLE -> losses.styles.add(omission.kind());
        case HIDDEN -> losses.hidden.merge(hiddenKind, 1, Integer::sum);
        default -> losses.lost.merge(omission.kind(), 1, Integer::sum);
      }
    }

    return losses;
  }

  /** Fails if nothing is left, or if content would be lost that the user has not given up. */
  void check(boolean nothingLeft, String format, boolean geometryOnly) throws ReductionException {
    if (nothingLeft) {
      throw new ReductionException(
          "it has nothing that "
              + format
              + " can hold"
              + (lost.isEmpty() ? "" : ", only " + listed(lost))
              + (hidden.isEmpty() ? "" : "; a viewer does not show its " + listed(hidden)));
    }
    if (!lost.isEmpty() && !geometryOnly) {
      throw new Refusal(
          "a new " + format + " file would lose " + listed(lost), Remedy.WRITE_GEOMETRY_ONLY);
    }
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!lost.isEmpty()) {
      notes.add("Left out: " + listed(lost) + ".");
    }
    if (!hidden.isEmpty()) {
      notes.add("Left out because a viewer does not show them: " + listed(hidden) + ".");
    }
    if (!styles.isEmpty()) {
      notes.add("Not carried over: " + String.join(", ", styles) + ".");
    }
    return notes;
  }

  private static String listed(SortedMap<String, Integer> kinds) {
    return kinds.entrySet().stream()
        .map(kind -> kind.getKey() + " (" + kind.getValue() + ")")
        .collect(Collectors.joining(", "));
  }
}
