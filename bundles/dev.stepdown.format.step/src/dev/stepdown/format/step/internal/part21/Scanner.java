package dev.stepdown.format.step.internal.part21;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import dev.stepdown.geometry.work.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One pass over a file that notes where each instance lies, its types and what it refers to. */
final class Scanner {
  static final String FIRST_WORD = "ISO-10303-21";
  private static final String LAST_WORD = "END-ISO-10303-21";

  /** Smaller files are scanned before a second thread would be up to speed. */
  private static final int LEAST_PART_BYTES = 1 << 17;

  final IntList starts = new IntList();
  final IntList ends = new IntList();
  final IntList lines = new IntList();
  final IntList firstReferences = new IntList();
  final List<Set<String>> types = new ArrayList<>();
  final LongStream.Builder ids = LongStream.builder();
  final LongStream.Builder references = LongStream.builder();

  /** Instances that are referred to from outside any instance, as anchors do. */
  final Set<Long> anchored = new HashSet<>();

  /** The names in the header's FILE_SCHEMA. */
  final List<String> schemas = new ArrayList<>();

  /** The last string of each attribute of the header's FILE_NAME, by its place from zero. */
  final Map<Integer, String> origin = new HashMap<>();

  private final Lexer lexer;
  private final Map<List<String>, Set<String>> knownTypes = new HashMap<>();
  int referenceCount;
  private boolean finished;

  private Scanner(Lexer lexer) {
    this.lexer = lexer;
  }

  /**
   * Scans a file in parts, each of which counts its lines from 1. A part starts where a line looks
   * like the start of an instance. If the part before it does not end there, or any part has an
   * error, one pass over the whole file settles the matter.
   */
  static List<Scanner> scan(byte[] bytes) throws FormatException {
    int count = Math.min(Workers.threads(), bytes.length / LEAST_PART_BYTES);
    List<Integer> starts =
        IntStream.rangeClosed(0, count)
            .mapToObj(
                k -> k == 0 ? 0 : likelyInstance(bytes, (int) ((long) bytes.length * k / count)))
            .distinct()
            .toList();
    if (starts.size() > 2) {
      List<Optional<Scanner>> parts =
          Workers.map(
              IntStream.range(1, starts.size()).boxed().toList(),
              k -> part(bytes, starts.get(k - 1), starts.get(k)));
      if (parts.stream().allMatch(Optional::isPresent)) {
        return parts.stream().flatMap(Optional::stream).toList();
      }
    }
    Scanner whole = new Scanner(lexerAtStart(bytes));
    whole.scanUpTo(bytes.length);
    return List.of(whole);
  }

  private static int likelyInstance(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length
        && !(bytes[at] == '#'
            && bytes[at - 1] == '\n'
            && (bytes[at - 2] == ';' || bytes[at - 3] == ';'))) {
      at++;
    }
    return at;
  }

  private static Optional<Scanner> part(byte[] bytes, int from, int to) {
    Scanner part = new Scanner(from == 0 ? lexerAtStart(bytes) : new Lexer(bytes, from, 1));
    try {
      part.scanUpTo(to);
    } catch (FormatException perhapsFromAWrongStart) {
      return Optional.empty();
    }
    return Optional.of(part)
        .filter(scanned -> to == bytes.length ? part.finished : part.lexer.start() == to);
  }

  /** Returns where the last word that was scanned ends. */
  int end() {
    return lexer.end();
  }

  int linesPassed() {
    return lexer.line() - 1;
  }

  static Lexer lexerAtStart(byte[] bytes) {
    return new Lexer(bytes, TextLine.markLength(bytes), 1);
  }

  private void scanUpTo(int end) throws FormatException {
    while (true) {
      lexer.enter(Lexer.NO_INSTANCE);
      Token token = next();
      if (lexer.start() >= end) {
        return;
      }
      if (token == Token.REFERENCE) {
        instance();
      } else if (token == Token.KEYWORD && lexer.word().equals(LAST_WORD)) {
        finished = true;
        return;
      } else {
        statement(token);
      }
    }
  }

  private Token next() throws FormatException {
    Token token = lexer.next();
    if (token == Token.END) {
      throw lexer.error("the file ends before " + LAST_WORD + "; it may have been cut short");
    }
    return token;
  }

  /** Passes over a header entry, the start or end of a section, or an anchor. */
  private void statement(Token first) throws FormatException {
    boolean mayDefine = first == Token.OTHER;
    boolean namesSchemas = first == Token.KEYWORD && lexer.word().equals("FILE_SCHEMA");
    boolean namesFile = first == Token.KEYWORD && lexer.word().equals("FILE_NAME");
    int depth = 0;
    int attribute = 0;
    for (Token token = first; token != Token.SEMICOLON; token = next()) {
      depth += token == Token.OPEN ? 1 : token == Token.CLOSE ? -1 : 0;
      attribute += token == Token.COMMA && depth == 1 ? 1 : 0;
      if (token == Token.STRING && namesFile) {
        origin.put(attribute, Strings.decode(lexer.raw()));
      } else if (token == Token.REFERENCE) {
        anchored.add(lexer.id());
      } else if (token == Token.STRING && namesSchemas) {
        schemas.add(lexer.word().replaceAll("\\{.*|'", "").strip());
      } else if (token == Token.EQUALS && !mayDefine) {
        throw lexer.error(
            "an instance does not start with its number, or a ';' is missing before it");
      }
    }
  }

  private void instance() throws FormatException {
    long id = lexer.id();
    lexer.enter(id);
    ids.add(id);
    starts.add(lexer.start());
    lines.add(lexer.line());
    firstReferences.add(referenceCount);
    if (next() != Token.EQUALS) {
      throw lexer.error("'=' is missing after the instance number");
    }
    Token token = next();
    boolean complex = token == Token.OPEN;
    List<String> names = new ArrayList<>(1);
    int depth = 0;
    for (; token != Token.SEMICOLON; token = next()) {
      depth += token == Token.OPEN ? 1 : token == Token.CLOSE ? -1 : 0;
      if (token == Token.KEYWORD && depth == (complex ? 1 : 0)) {
        names.add(lexer.word());
      } else if (token == Token.REFERENCE && depth > 0) {
        references.add(lexer.id());
        referenceCount++;
      } else if (token == Token.REFERENCE || token == Token.EQUALS || depth < 0) {
        throw lexer.error(
            depth == 0 ? "the instance does not end with ';'" : "the parentheses do not match");
      }
    }
    if (depth != 0) {
      throw lexer.error("the parentheses do not match");
    }
    ends.add(lexer.end());
    types.add(knownTypes.computeIfAbsent(names, Scanner::inFull));
  }

  private static Set<String> inFull(List<String> names) {
    List<String> full = new ArrayList<>(names);
    full.replaceAll(EntityTypes::fullName);
    return Set.copyOf(full);
  }
}
