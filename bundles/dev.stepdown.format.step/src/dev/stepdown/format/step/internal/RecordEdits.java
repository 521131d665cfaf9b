package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Changes to the instances of a file. What nothing refers to any longer is removed, and all else
 * keeps its bytes.
 */
final class RecordEdits {
  /** A string, a comment, a bracket or the name of an instance. */
  private static final Pattern TOKEN =
      Pattern.compile("'[^']*+'|/\\*.*?\\*/|[()]|#(\\d+)", Pattern.DOTALL);

  private final Part21File file;
  private final long highestId;
  private final Instances added;
  private final Map<Integer, String> changed = new TreeMap<>();
  private final BitSet removed = new BitSet();
  private final BitSet usedByNew = new BitSet();
  private final int[] uses;
  private final Deque<Integer> released = new ArrayDeque<>();
  private int counted;

  RecordEdits(Part21File file) {
    this.file = file;
    highestId = file.highestId();
    added = new Instances(highestId + 1);
    uses = new int[file.size()];
    IntStream.range(0, file.size())
        .flatMap(record -> Arrays.stream(file.references(record)))
        .forEach(used -> uses[used]++);
  }

  Instances added() {
    return added;
  }

  boolean isEmpty() {
    return changed.isEmpty();
  }

  boolean isRemoved(int record) {
    return removed.get(record);
  }

  /** Tells whether an instance that was added before the last sweep refers to one. */
  boolean isUsedByNew(int record) {
    return usedByNew.get(record);
  }

  boolean isChanged(int record) {
    return changed.containsKey(record);
  }

  int recordOf(String id) {
    return file.recordOf(id);
  }

  /** Returns what stands between an instance's equals sign and its semicolon. */
  String textOf(int record) {
    if (changed.containsKey(record)) {
      return changed.get(record);
    }
    String raw = file.raw(file.start(record), file.end(record));
    return raw.substring(raw.indexOf('=') + 1, raw.length() - 1).strip();
  }

  void change(int record, String text) {
    referencesOf(record).forEach(this::release);
    changed.put(record, text);
    referencesOf(record).forEach(used -> uses[used]++);
  }

  /**
   * Puts the first of some instances in the place of one and adds the others. Returns the names of
   * all.
   */
  List<String> replace(int record, List<String> texts) {
    change(record, texts.get(0));
    return Stream.concat(Stream.of(file.id(record)), texts.stream().skip(1).map(added::addText))
        .toList();
  }

  private void release(int record) {
    uses[record]--;
    released.add(record);
  }

  /** Returns the old instances that one refers to now. */
  IntStream referencesOf(int record) {
    return changed.containsKey(record)
        ? referencesIn(changed.get(record))
        : Arrays.stream(file.references(record));
  }

  private IntStream referencesIn(String text) {
    return TOKEN
        .matcher(text)
        .results()
        .filter(token -> token.group(1) != null)
        .mapToLong(token -> Long.parseLong(token.group(1)))
        .filter(id -> id <= highestId)
        .mapToInt(file::find)
        .filter(record -> record >= 0);
  }

  /** Says what is to stand for a reference to an old instance. */
  interface Substitution {
    /** Takes whether the reference is a member of an aggregate, and not an attribute. */
    String of(int record, boolean inList, String written);
  }

  /** Returns the text of an instance with its references replaced. */
  String substitute(int referrer, Substitution substitution) {
    String text = textOf(referrer);
    int[] depth = {text.startsWith("(") ? -1 : 0};
    return TOKEN
        .matcher(text)
        .replaceAll(
            token -> {
              depth[0] += token.group().equals("(") ? 1 : token.group().equals(")") ? -1 : 0;
              int used = token.group(1) == null ? -1 : file.find(Long.parseLong(token.group(1)));
              return Matcher.quoteReplacement(
                  used < 0 ? token.group() : substitution.of(used, depth[0] > 1, token.group()));
            });
  }

  /** Removes what the changes so far have left unused. */
  void sweep() {
    String text = added.text();
    referencesIn(text.substring(counted))
        .forEach(
            used -> {
              uses[used]++;
              usedByNew.set(used);
            });
    counted = text.length();
    while (!released.isEmpty()) {
      int record = released.pop();
      if (uses[record] == 0 && !removed.get(record) && !file.isAnchored(record)) {
        removed.set(record);
        referencesOf(record).forEach(this::release);
      }
    }
  }

  /** The new instances follow the last that was changed. */
  byte[] toBytes() {
    return toBytes(new Splices(file.bytes()));
  }

  /** Does the same beside some other edits of the file. */
  byte[] toBytes(Splices splices) {
    sweep();
    String lineEnd = splices.lineEnd();
    int last =
        changed.keySet().stream()
            .filter(record -> !removed.get(record))
            .reduce((a, b) -> b)
            .orElseThrow();
    changed.forEach(
        (record, text) -> {
          if (!removed.get(record)) {
            String more =
                record == last && !added.text().isEmpty()
                    ? "\n" + added.text().stripTrailing()
                    : "";
            splices.replace(
                file.start(record),
                file.end(record),
                () ->
                    (file.id(record) + "=" + text + ";" + more).replaceAll("\r\n|\r|\n", lineEnd));
          }
        });
    removed.stream().forEach(record -> splices.remove(file.start(record), file.end(record)));
    file.repeats()
        .forEach(
            (repeat, first) -> {
              if (removed.get(first) || changed.containsKey(first)) {
                splices.remove(file.start(repeat), file.end(repeat));
              }
            });
    Content content = splices::writeTo;
    return content.toBytes();
  }
}
