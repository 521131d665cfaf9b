package dev.stepdown.format.step.internal.part21;

import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.work.Workers;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An ISO 10303-21 file, indexed. Its instances are called records and counted from zero; one is
 * parsed only when it is asked for.
 */
public final class Part21File {
  private final byte[] bytes;
  private final boolean hasLines;
  private final IntList starts = new IntList();
  private final IntList ends = new IntList();
  private final IntList lines = new IntList();
  private final IntList firstReferences = new IntList();
  private final List<Set<String>> types = new ArrayList<>();
  private final Set<Long> anchored = new HashSet<>();
  private final long[] ids;
  private final IdTable table;
  private final int[] references;
  private final SortedMap<Integer, Long> missing = new TreeMap<>();

  private final SortedMap<Integer, Integer> repeats = new TreeMap<>();
  private final List<String> schemas;
  private final Map<Integer, String> origin;
  private final int afterEnd;

  private Part21File(byte[] bytes, List<Scanner> parts, boolean hasLines) throws FormatException {
    this.hasLines = hasLines;
    this.bytes = bytes;
    schemas = List.copyOf(parts.get(0).schemas);
    origin = Map.copyOf(parts.get(0).origin);
    afterEnd = parts.get(parts.size() - 1).end();
    int linesBefore = 0;
    int referencesBefore = 0;
    for (Scanner part : parts) {
      starts.addAll(part.starts, 0);
      ends.addAll(part.ends, 0);
      lines.addAll(part.lines, linesBefore);
      firstReferences.addAll(part.firstReferences, referencesBefore);
      types.addAll(part.types);
      anchored.addAll(part.anchored);
      linesBefore += part.linesPassed();
      referencesBefore += part.referenceCount;
    }
    firstReferences.add(referencesBefore);
    ids = parts.stream().flatMapToLong(part -> part.ids.build()).toArray();
    table = new IdTable(ids);
    for (int record = 0; record < ids.length; record++) {
      int twin = table.put(record);
      if (twin >= 0) {
        setAside(record, twin);
      }
    }
    references = new int[referencesBefore];
    resolve(Workers.map(parts, part -> part.references.build().toArray()));
    missing.keySet().removeAll(repeats.keySet());
  }

  /**
   * An instance that repeats another word for word says nothing, so it has no type and no
   * references.
   */
  private void setAside(int repeat, int first) throws FormatException {
    if (!Arrays.equals(bytes, start(first), end(first), bytes, start(repeat), end(repeat))) {
      throw error(repeat, "this number is already used on line " + line(first));
    }
    table.put(first);
    types.set(repeat, Set.of());
    repeats.put(repeat, first);
  }

  /** Returns the records that repeat an earlier one, each with that earlier one. */
  public SortedMap<Integer, Integer> repeats() {
    return Collections.unmodifiableSortedMap(repeats);
  }

  /** Returns an attribute of the header's FILE_NAME by its place from zero, or an empty text. */
  public String origin(int attribute) {
    return origin.getOrDefault(attribute, "").strip();
  }

  /** Returns the schemas that the header names, in upper case and without their identifiers. */
  public List<String> schemas() {
    return schemas;
  }

  /** Tells whether a signature section follows the end of the data. */
  public boolean isSigned() {
    return raw(afterEnd, bytes.length).toUpperCase(Locale.ROOT).contains("SIGNATURE");
  }

  private void resolve(List<long[]> targets) {
    int at = 0;
    int record = 0;
    for (long[] ofPart : targets) {
      for (long target : ofPart) {
        references[at] = table.find(target);
        if (references[at] < 0) {
          while (firstReferences.get(record + 1) <= at) {
            record++;
          }
          missing.putIfAbsent(record, target);
        }
        at++;
      }
    }
  }

  public static boolean isPart21(byte[] bytes) {
    Lexer lexer = Scanner.lexerAtStart(bytes);
    try {
      return lexer.next() == Token.KEYWORD && lexer.word().equals(Scanner.FIRST_WORD);
    } catch (FormatException e) {
      return false;
    }
  }

  public static Part21File index(byte[] bytes) throws FormatException {
    return new Part21File(bytes, Scanner.scan(bytes), true);
  }

  /** Indexes a file that is made on the way, whose lines would mean nothing to the user. */
  public static Part21File interim(byte[] bytes) throws FormatException {
    return new Part21File(bytes, Scanner.scan(bytes), false);
  }

  /** Returns the file's own array, which nobody may change. */
  public byte[] bytes() {
    return bytes;
  }

  public int size() {
    return ids.length;
  }

  /** Returns a record's name, such as "#40". */
  public String id(int record) {
    return "#" + ids[record];
  }

  long number(int record) {
    return ids[record];
  }

  public long highestId() {
    return Arrays.stream(ids).max().orElse(0);
  }

  public int line(int record) {
    return hasLines ? lines.get(record) : 0;
  }

  public int start(int record) {
    return starts.get(record);
  }

  public int end(int record) {
    return ends.get(record);
  }

  /** Returns the one type of a simple instance, or all parts of a complex one. */
  public Set<String> types(int record) {
    return types.get(record);
  }

  public boolean is(int record, String type) {
    return types.get(record).contains(type);
  }

  /** Returns the records whose types pass a test, which is asked once for each set of types. */
  public int[] recordsWhere(Predicate<Set<String>> test) {
    Map<Set<String>, Boolean> answers = new IdentityHashMap<>();
    IntStream.Builder found = IntStream.builder();
    Function<Set<String>, Boolean> ask = test::test;
    Set<String> last = null;
    boolean passes = false;
    for (int record = 0; record < size(); record++) {
      // Records of one type mostly come in runs.
      if (types(record) != last) {
        last = types(record);
        passes = answers.computeIfAbsent(last, ask);
      }
      if (passes) {
        found.add(record);
      }
    }
    return found.build().toArray();
  }

  /** Returns the records that one refers to, leaving out those that are missing. */
  public int[] references(int record) {
    if (!repeats.isEmpty() && repeats.containsKey(record)) {
      return new int[0];
    }
    int[] all =
        Arrays.copyOfRange(
            references, firstReferences.get(record), firstReferences.get(record + 1));
    return !missing.isEmpty() && missing.containsKey(record)
        ? Arrays.stream(all).filter(target -> target >= 0).toArray()
        : all;
  }

  public boolean isAnchored(int record) {
    return !anchored.isEmpty() && anchored.contains(ids[record]);
  }

  /** Returns the records that refer to an instance that is not in the file. */
  public Set<Integer> incomplete() {
    return Collections.unmodifiableSet(missing.keySet());
  }

  public void checkComplete(int record) throws FormatException {
    if (missing.containsKey(record)) {
      throw error(record, "it refers to #" + missing.get(record) + ", which is not in the file");
    }
  }

  public Instance instance(int record) throws FormatException {
    checkComplete(record);
    return new Instance(this, record, new Parser(this, record).parts());
  }

  public int find(long id) {
    return table.find(id);
  }

  /** Returns the record with a name such as "#40". */
  public int recordOf(String id) {
    return find(Long.parseLong(id.substring(1)));
  }

  /** Returns bytes of the file as they are, one character for each. */
  public String raw(int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
  }

  public String place(int record) {
    return new Source(id(record), line(record)).toString();
  }

  public FormatException error(int record, String cause) {
    return new FormatException(place(record), cause);
  }
}
