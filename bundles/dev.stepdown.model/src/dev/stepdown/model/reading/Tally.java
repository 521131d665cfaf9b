package dev.stepdown.model.reading;

import dev.stepdown.exchange.format.Dependant;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Things of a file by kind, so that a thousand of one kind make one phrase. */
public final class Tally {
  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  private static final class Kind {
    private final String first;
    private final Set<String> splineIds = new HashSet<>();
    private int count;
    private boolean known;

    Kind(String first) {
      this.first = first;
    }

    String phrase(String name) {
      return name + " (" + first + (count > 1 ? ", and " + (count - 1) + " more)" : ")");
    }
  }

  /** Notes one thing. Its place is worked out only if it is the first of its kind. */
  public void add(String kind, Supplier<String> place) {
    kinds.computeIfAbsent(kind, none -> new Kind(place.get())).count++;
  }

  /** Notes one thing that depends on splines, unless there are none or its movement is covered. */
  public void add(
      String kind, Supplier<String> place, Dependence dependence, Collection<String> splineIds) {
    if (!dependence.isCovered() && !splineIds.isEmpty()) {
      add(kind, place);
      kinds.get(kind).splineIds.addAll(splineIds);
      kinds.get(kind).known |= dependence == Dependence.NOT_BOUNDED;
    }
  }

  /** Returns a phrase for each kind, such as "3DSOLID (line 40, and 2 more)". */
  public List<String> phrases() {
    return kinds.entrySet().stream().map(kind -> kind.getValue().phrase(kind.getKey())).toList();
  }

  /** Returns the phrases with full stops, for kinds that are worded as sentences. */
  public List<String> sentences() {
    return phrases().stream().map(phrase -> phrase + ".").toList();
  }

  /** Returns one dependant for each kind. */
  public List<Dependant> dependants() {
    return kinds.entrySet().stream()
        .map(
            kind ->
                new Dependant(
                    kind.getValue().phrase(kind.getKey()),
                    kind.getValue().known,
                    Set.copyOf(kind.getValue().splineIds)))
        .toList();
  }
}
