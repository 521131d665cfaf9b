package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.format.step.internal.part21.EntityTypes;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.model.reading.Dependence;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the instances whose type is not bounded or not known, and the splines that each leads to.
 */
final class StepDependants {
  private static final Pattern SPLINE_LIKE = Pattern.compile("SPLINE|BEZIER|NURB");

  private final Part21File file;
  private final Map<Integer, SplineEntity> splines;
  private final Tally tally = new Tally();
  private final Map<String, BitSet> passedByKind = new HashMap<>();
  private Map<Integer, List<Integer>> relatives;

  private StepDependants(Part21File file, Map<Integer, SplineEntity> splines) {
    this.file = file;
    this.splines = splines;
  }

  /**
   * The outlines are those of bounded surfaces and surface curves under an offset, whose shape
   * holds only their bases.
   */
  static List<Dependant> of(
      Part21File file,
      Map<Integer, SplineEntity> splines,
      Map<Integer, List<Integer>> outlinesByOffset) {
    StepDependants search = new StepDependants(file, splines);
    for (int record : file.recordsWhere(types -> uncovered(types).isPresent())) {
      String type = uncovered(file.types(record)).orElseThrow();
      search.add(type, record, EntityTypes.dependenceOf(type), record);
    }
    search.addPlacedByUnknown();
    outlinesByOffset.forEach(
        (offset, outlines) ->
            outlines.forEach(
                outline ->
                    search.add(
                        "the outline of an offset", offset, Dependence.NOT_BOUNDED, outline)));
    return search.tally.dependants();
  }

  /** Names the unknown instances that look like splines: by their names, or by having poles. */
  static List<String> unread(Part21File file) {
    Tally unread = new Tally();
    for (int record :
        file.recordsWhere(types -> isUnknown(types) && !SplineRecord.isSpline(types))) {
      String type = uncovered(file.types(record)).orElseThrow();
      if (SPLINE_LIKE.matcher(type).find()
          || Arrays.stream(file.references(record))
                  .filter(part -> file.is(part, "CARTESIAN_POINT"))
                  .count()
              > 2) {
        unread.add(type, () -> file.place(record));
      }
    }
    return unread.phrases();
  }

  static boolean isUnknown(Set<String> types) {
    return types.stream().anyMatch(type -> EntityTypes.dependenceOf(type) == Dependence.UNKNOWN);
  }

  /**
   * Returns the part of an instance that the bounds do not cover; a known one before an unknown
   * one.
   */
  private static Optional<String> uncovered(Set<String> types) {
    return types.stream()
        .filter(type -> !EntityTypes.dependenceOf(type).isCovered())
        .min(
            Comparator.comparing(EntityTypes::dependenceOf)
                .thenComparing(Comparator.naturalOrder()));
  }

  /** An unknown transformation leads to no spline itself, but it may enlarge all that it places. */
  private void addPlacedByUnknown() {
    if (file.recordsWhere(StepDependants::isUnknown).length == 0) {
      return;
    }
    for (int placer :
        file.recordsWhere(
            types ->
                Kinds.isMappedItem(types)
                    || Kinds.isReplica(types)
                    || Kinds.isRelationship(types))) {
      Arrays.stream(file.references(placer))
          .flatMap(
              part ->
                  file.is(part, "ITEM_DEFINED_TRANSFORMATION")
                          || file.is(part, "REPRESENTATION_MAP")
                      ? Arrays.stream(file.references(part))
                      : IntStream.of(part))
          .filter(part -> isUnknown(file.types(part)))
          .forEach(
              part ->
                  add(uncovered(file.types(part)).orElseThrow(), part, Dependence.UNKNOWN, placer));
    }
  }

  /** What one instance of a kind has reached is not searched again for the next. */
  private void add(String kind, int record, Dependence dependence, int root) {
    BitSet passed = passedByKind.computeIfAbsent(kind, none -> new BitSet());
    List<String> found = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      int next = open.pop();
      if (!passed.get(next)) {
        passed.set(next);
        if (splines.containsKey(next)) {
          found.add(file.id(next));
        } else {
          Arrays.stream(file.references(next)).forEach(open::push);
          open.addAll(relatives().getOrDefault(next, List.of()));
        }
      }
    }
    tally.add(kind, () -> file.place(record), dependence, found);
  }

  /** A representation does not refer to its components. Files name the two in either order. */
  private Map<Integer, List<Integer>> relatives() {
    if (relatives == null) {
      relatives = new HashMap<>();
      for (int relationship : file.recordsWhere(Kinds::isRelationship)) {
        Arrays.stream(file.references(relationship))
            .limit(2)
            .forEach(
                end -> relatives.computeIfAbsent(end, none -> new ArrayList<>()).add(relationship));
      }
    }
    return relatives;
  }
}
