package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.reading.Respelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The directory entries and the parameters of new entities, as they grow. */
final class Sections {
  /** Sequence numbers have seven columns. */
  static final int MAX_LINES = 9_999_999;

  private static final String DATE = "15H20000101.000000";

  private static final Pattern NOT_ASCII = Pattern.compile("[^ -~]");

  private final Respelling names =
      new Respelling("IGES", NOT_ASCII, Integer.MAX_VALUE, UnaryOperator.identity());
  private final int firstPointer;
  private final char comma;
  private final char semicolon;
  private final List<Entry> directory = new ArrayList<>();
  private final List<String> parameters = new ArrayList<>();

  /**
   * What a directory entry says of an entity, and what follows its own values.
   *
   * @param status the eight digits that say whether it is blanked, dependent, and for what use
   */
  record Attributes(int level, int colour, String status, List<Object> pointers) {
    static final Attributes INDEPENDENT = new Attributes(0, 0, "00000000", List.of());
    static final Attributes DEPENDENT = new Attributes(0, 0, "00010000", List.of());
    static final Attributes LIST = new Attributes(0, 0, "00010001", List.of());
    static final Attributes IN_PARAMETERS = new Attributes(0, 0, "00010500", List.of());
    static final Attributes DEFINITION = new Attributes(0, 0, "00000200", List.of());
  }

  /** A directory entry, with its first parameter line counted among the new ones. */
  private record Entry(
      String type, int firstLine, int lineCount, int form, String attributes, String more) {}

  Sections() {
    this(1, ',', ';');
  }

  /** Prepares entities that follow those of a file. */
  Sections(int firstPointer, char comma, char semicolon) {
    this.firstPointer = firstPointer;
    this.comma = comma;
    this.semicolon = semicolon;
  }

  /**
   * Adds an entity whose first value is its type, and returns its pointer. Lists and arrays among
   * the values are spread out.
   */
  int add(int form, int matrix, Attributes attributes, Object... values) {
    return add(
        form,
        fields(0, 0, attributes.level, 0, matrix, 0, attributes.status),
        fields(0, attributes.colour, "", "", "", 0),
        List.of(Arrays.asList(values), attributes.pointers));
  }

  /**
   * Adds an entity with all that the directory says of an old one, such as its colour, its level
   * and its label.
   */
  int addLike(Cards cards, Entity old, int form, List<?> values) {
    int card = cards.first('D') + old.number() - 1;
    int field = IgesFile.FIELD_WIDTH;
    return add(
        form,
        cards.columns(card, 2 * field, Cards.LETTER),
        cards.columns(card + 1, field, 3 * field)
            + cards.columns(card + 1, 5 * field, Cards.LETTER),
        values);
  }

  /**
   * Adds a part of an old entity that looks like it. The old one still places it and has the label.
   */
  int addPartOf(Cards cards, Entity old, List<?> values) {
    int card = cards.first('D') + old.number() - 1;
    int field = IgesFile.FIELD_WIDTH;
    String status = cards.columns(card, 8 * field, Cards.LETTER).replace(' ', '0');
    return add(
        0,
        cards.columns(card, 2 * field, 6 * field)
            + fields(0, 0, status.substring(0, 2) + "01" + status.substring(4)),
        cards.columns(card + 1, field, 3 * field) + fields("", "", "", 0),
        values);
  }

  private int add(int form, String attributes, String more, List<?> values) {
    int pointer = firstPointer + 2 * directory.size();
    List<String> words = wordsOf(values).toList();
    List<String> lines = Cards.flow("", words, IgesFile.DATA_WIDTH, comma, semicolon);
    directory.add(new Entry(words.get(0), parameters.size(), lines.size(), form, attributes, more));
    lines.forEach(
        line ->
            parameters.add(
                line + " ".repeat(IgesFile.DATA_WIDTH - line.length()) + fields(pointer)));
    return pointer;
  }

  /**
   * Returns the lines of the directory, given the number that the first new parameter line gets.
   */
  List<String> directory(int firstLine) {
    int split = 2 * IgesFile.FIELD_WIDTH;
    return directory.stream()
        .flatMap(
            entry ->
                Stream.of(
                    fields(entry.type, firstLine + entry.firstLine) + entry.attributes,
                    fields(entry.type)
                        + entry.more.substring(0, split)
                        + fields(entry.lineCount, entry.form)
                        + entry.more.substring(split)))
        .toList();
  }

  List<String> parameters() {
    return parameters;
  }

  /** Adds a part of another entity. */
  int part(int form, Object... values) {
    return add(form, 0, Attributes.DEPENDENT, values);
  }

  static Stream<String> wordsOf(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().flatMap(Sections::wordsOf);
    } else if (value instanceof Vector3 vector) {
      return wordsOf(vector.toArray());
    } else if (value instanceof Boolean flag) {
      return Stream.of(flag ? "1" : "0");
    }
    return value instanceof double[] numbers
        ? Arrays.stream(numbers).mapToObj(Double::toString)
        : Stream.of(value.toString());
  }

  private static String fields(Object... values) {
    return Arrays.stream(values)
        .map(value -> padded(value.toString(), IgesFile.FIELD_WIDTH))
        .collect(Collectors.joining());
  }

  private static String padded(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  /** Returns a name as a string, which no other name has. */
  String name(String text) {
    return string(names.of(text));
  }

  List<String> notes() {
    return names.notes();
  }

  private static String string(String text) {
    String ascii = NOT_ASCII.matcher(text).replaceAll("_");
    return ascii.isEmpty() ? "" : ascii.length() + "H" + ascii;
  }

  /**
   * Returns the whole file, in millimetres. A fixed date keeps the bytes the same from run to run.
   */
  String file(String description, String product, String fileName, double resolution, double reach)
      throws FormatException {
    if (Math.max(2 * directory.size(), parameters.size()) > MAX_LINES) {
      throw new FormatException("the result", "it would have more lines than IGES can number");
    }
    List<String> global =
        Cards.flow(
            "",
            List.of(
                "1H,",
                "1H;",
                string(product),
                string(fileName),
                "8HStepdown",
                "8HStepdown",
                "32",
                "38",
                "6",
                "308",
                "15",
                string(product),
                "1.0",
                "2",
                "2HMM",
                "1",
                "0.1",
                DATE,
                Double.toString(resolution),
                Double.toString(reach),
                "",
                "",
                "11",
                "0",
                DATE),
            Cards.LETTER,
            ',',
            ';');
    StringBuilder text = new StringBuilder();
    append(text, 'S', List.of(description + ", written by Stepdown"));
    append(text, 'G', global);
    append(text, 'D', directory(1));
    append(text, 'P', parameters);
    append(
        text,
        'T',
        List.of(
            String.format(
                Locale.ROOT,
                "S%7dG%7dD%7dP%7d",
                1,
                global.size(),
                2 * directory.size(),
                parameters.size())));
    return text.toString();
  }

  private static void append(StringBuilder text, char letter, List<String> lines) {
    for (int i = 0; i < lines.size(); i++) {
      text.append(lines.get(i))
          .append(" ".repeat(Cards.LETTER - lines.get(i).length()))
          .append(letter)
          .append(padded(Integer.toString(i + 1), 7))
          .append('\n');
    }
  }
}
