package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Makes whatever refers to an instance refer to all its pieces. A list gets the other pieces too.
 * An instance that is about one item, such as a colour, the use of an edge or the link to a
 * tolerance, gets a copy for each.
 */
final class Siblings {
  private static final Pattern COPIED =
      Pattern.compile("ORIENTED_(EDGE|FACE)|.*STYLED_ITEM|.*_USAGE|.*_ITEM_ASSOCIATION");

  private static final String USAGE = "ITEM_IDENTIFIED_REPRESENTATION_USAGE";

  private final Part21File file;
  private final RecordEdits edits;
  private final Tally kept = new Tally();
  private final Map<Integer, Set<Integer>> attributes = new HashMap<>();

  Siblings(Part21File file, RecordEdits edits) {
    this.file = file;
    this.edits = edits;
  }

  /** Returns for each of some records those that still refer to it. */
  Map<Integer, List<Integer>> referrersOf(Set<Integer> records) {
    attributes.clear();
    Map<Integer, List<Integer>> found = new HashMap<>();
    IntStream.range(0, file.size())
        .filter(record -> !edits.isRemoved(record) && !file.repeats().containsKey(record))
        .forEach(
            record ->
                edits
                    .referencesOf(record)
                    .filter(records::contains)
                    .distinct()
                    .forEach(
                        used ->
                            found.computeIfAbsent(used, none -> new ArrayList<>()).add(record)));
    return found;
  }

  /** Tells whether an instance can be made to refer to several items in place of one. */
  boolean follows(int referrer, int record) {
    return isCopied(referrer) || !refersAlone(referrer, record);
  }

  private boolean isCopied(int record) {
    return file.types(record).stream().anyMatch(type -> COPIED.matcher(type).matches());
  }

  private boolean refersAlone(int referrer, int record) {
    return attributes
        .computeIfAbsent(
            referrer,
            any -> {
              Set<Integer> alone = new HashSet<>();
              edits.substitute(
                  referrer,
                  (used, inList, written) -> {
                    if (!inList) {
                      alone.add(used);
                    }
                    return written;
                  });
              return alone;
            })
        .contains(record);
  }

  /**
   * Takes the names of all pieces of some records, in their order. Each record is one of its own
   * pieces.
   */
  void spread(Map<Integer, List<String>> pieces) throws FormatException {
    spread(spread(pieces, true), false);
  }

  private Map<Integer, List<String>> spread(Map<Integer, List<String>> pieces, boolean mayCopy)
      throws FormatException {
    Map<Integer, List<String>> copies = new TreeMap<>();
    Map<Integer, List<Integer>> referrers =
        pieces.isEmpty() ? Map.of() : referrersOf(pieces.keySet());
    // A list is rewritten once for all its members, since a shell may have thousands.
    referrers.entrySet().stream()
        .flatMap(
            each ->
                each.getValue().stream().filter(referrer -> !refersAlone(referrer, each.getKey())))
        .distinct()
        .toList()
        .forEach(
            list ->
                edits.change(
                    list,
                    edits.substitute(
                        list,
                        (used, inList, written) ->
                            pieces.containsKey(used) && !attributes.get(list).contains(used)
                                ? String.join(",", pieces.get(used))
                                : written)));
    for (Map.Entry<Integer, List<String>> split : pieces.entrySet()) {
      String id = file.id(split.getKey());
      for (int referrer : referrers.getOrDefault(split.getKey(), List.of())) {
        if (!mayCopy || !refersAlone(referrer, split.getKey())) {
          continue;
        }
        if (isUniqueUsage(referrer)) {
          useAsSet(referrer, split.getKey(), split.getValue());
        } else if (isCopied(referrer)) {
          List<String> names =
              new ArrayList<>(
                  split.getValue().stream()
                      .map(
                          piece ->
                              piece.equals(id)
                                  ? file.id(referrer)
                                  : edits
                                      .added()
                                      .addText(
                                          edits.substitute(
                                              referrer,
                                              (used, inList, written) ->
                                                  used == split.getKey() ? piece : written)))
                      .toList());
          if (file.is(referrer, "ORIENTED_EDGE")
              && !FaceReader.isTrue(file.instance(referrer).part("ORIENTED_EDGE").get(-1))) {
            Collections.reverse(names);
          }
          copies.put(referrer, names);
        } else {
          kept.add(
              "An instance refers to only the first piece of something that was split",
              () -> file.place(referrer));
        }
      }
    }
    return copies;
  }

  /** AP242 allows an aspect only one usage in a representation. */
  private boolean isUniqueUsage(int record) {
    return file.schemas().stream().anyMatch(name -> name.startsWith("AP242"))
        && (file.types(record).equals(Set.of("GEOMETRIC_ITEM_SPECIFIC_USAGE"))
            || file.types(record).equals(Set.of(USAGE)));
  }

  private void useAsSet(int usage, int whole, List<String> pieces) {
    String text =
        edits.substitute(
            usage,
            (used, inList, written) ->
                used == whole
                    ? "SET_REPRESENTATION_ITEM(" + Instances.valueOf(pieces) + ")"
                    : written);
    edits.change(usage, USAGE + text.substring(text.indexOf('(')));
  }

  List<String> warnings() {
    return kept.sentences();
  }
}
