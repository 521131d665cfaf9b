package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The directory of a file. An entity's parameters are parsed only when they are asked for. */
final class IgesFile {
  /** The columns of a parameter line that hold values. */
  static final int DATA_WIDTH = 64;

  static final int FIELD_WIDTH = 8;

  private static final int PROPERTY = 406;

  private final Cards cards;
  private final Tally miscounts = new Tally();
  private final boolean hasNames;
  private final GlobalSection global;
  private final List<Entity> entities = new ArrayList<>();

  IgesFile(Cards cards) throws FormatException {
    this.cards = cards;
    global = new GlobalSection(cards);
    if (cards.count('D') % 2 != 0) {
      throw new FormatException(
          "line " + cards.line(cards.first('P') - 1), "the directory has an odd number of lines");
    }
    for (int number = 1; number < cards.count('D'); number += 2) {
      entities.add(readEntry(number));
    }
    hasNames = entities.stream().anyMatch(IgesFile::isName);
  }

  private Entity readEntry(int number) throws FormatException {
    int card = cards.first('D') + number - 1;
    int type = field(card, 0, number);
    int pointer = field(card, 1, number);
    int stated = field(card + 1, 3, number);
    int count = type == 0 ? stated : lineCount(number, pointer, stated);
    if (count != stated) {
      miscounts.add(
          "A directory entry miscounts its parameter lines; those that point back to it are taken",
          () -> "line " + cards.line(card) + ", D" + number);
    }
    if (type != 0 && (pointer < 1 || count < 1 || (long) pointer + count - 1 > cards.count('P'))) {
      throw new FormatException(
          "line " + cards.line(card) + ", D" + number,
          "its "
              + count
              + " parameter lines from line "
              + pointer
              + " are not among the file's "
              + cards.count('P'));
    }
    String label = cards.columns(card + 1, 7 * FIELD_WIDTH, 8 * FIELD_WIDTH).strip();
    return new Entity(
        number,
        type,
        field(card + 1, 4, number),
        cards.first('P') + pointer - 1,
        count,
        field(card, 6, number),
        label,
        cards.columns(card, 4 * FIELD_WIDTH, 5 * FIELD_WIDTH).matches(" *\\d+ *")
            ? field(card, 4, number)
            : 0,
        cards.columns(card + 1, 2 * FIELD_WIDTH, 3 * FIELD_WIDTH).matches(" *-?\\d+ *")
            ? field(card + 1, 2, number)
            : 0,
        "13".indexOf(cards.columns(card, 8 * FIELD_WIDTH + 3, 8 * FIELD_WIDTH + 4).charAt(0)) >= 0,
        cards.columns(card, 8 * FIELD_WIDTH + 1, 8 * FIELD_WIDTH + 2).equals("1"));
  }

  /**
   * Each parameter line names its entity, which overrules a count that runs into another entity or
   * stops short.
   */
  private int lineCount(int number, int pointer, int stated) {
    long last = (long) pointer + stated - 1;
    if (ownerOf(pointer) != number || ownerOf(last) == number && ownerOf(last + 1) != number) {
      return stated;
    }
    int count = 1;
    while (ownerOf(pointer + count) == number) {
      count++;
    }
    return count < stated && ownerOf(pointer + count) == 0 && pointer + count <= cards.count('P')
        ? stated
        : count;
  }

  /**
   * Returns the entity that a parameter line, counted from 1, says it belongs to; zero if it does
   * not say.
   */
  int ownerOf(long line) {
    if (line < 1 || line > cards.count('P')) {
      return 0;
    }
    String text =
        cards.columns(cards.first('P') + (int) line - 1, DATA_WIDTH + 1, Cards.LETTER).strip();
    int owner = 0;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return 0;
      }
      owner = 10 * owner + text.charAt(i) - '0';
    }
    return owner;
  }

  List<String> warnings() {
    return Stream.concat(global.warnings().stream(), miscounts.sentences().stream()).toList();
  }

  private int field(int card, int index, int number) throws FormatException {
    String text = cards.columns(card, index * FIELD_WIDTH, (index + 1) * FIELD_WIDTH).strip();
    try {
      return text.isEmpty() ? 0 : Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new FormatException(
          "line " + cards.line(card) + ", D" + number,
          "directory field '" + text + "' is not a whole number");
    }
  }

  Cards cards() {
    return cards;
  }

  GlobalSection global() {
    return global;
  }

  List<Entity> entities() {
    return entities;
  }

  String place(Entity entity) {
    return new Source(entity.id(), cards.line(entity.firstCard())).toString();
  }

  /**
   * Returns the text of an entity's name property (406, form 15), or else its label. Properties are
   * the last values of any entity, after their count.
   */
  String name(Entity entity) throws FormatException {
    if (!hasNames) {
      return entity.label();
    }
    Fields fields = fields(entity);
    for (int at = fields.size() - 1; at > 1 && fields.raw(at).matches("\\d{1,7}"); at--) {
      int index = fields.integer(at) / 2;
      if (index >= entities.size() || entities.get(index).type() != PROPERTY) {
        break;
      }
      if (isName(entities.get(index)) && fields.integer(at) % 2 == 1) {
        return fields(entities.get(index)).string(2);
      }
    }
    return entity.label();
  }

  private static boolean isName(Entity entity) {
    return entity.type() == PROPERTY && entity.form() == 15;
  }

  /** Returns the entity that a pointer leads to, if there is one. */
  Optional<Entity> at(int pointer) {
    return pointer < 1 || pointer % 2 == 0 || pointer / 2 >= entities.size()
        ? Optional.empty()
        : Optional.of(entities.get(pointer / 2));
  }

  /** Follows a pointer of an entity. */
  Entity follow(Entity from, int pointer) throws FormatException {
    return at(pointer)
        .orElseThrow(
            () ->
                new FormatException(
                    place(from), "it points at D" + pointer + ", which is not in the file"));
  }

  /**
   * Returns the words after the type of an entity that need not be well formed, as a macro is not.
   */
  List<String> valuesOfUnknown(Entity entity) {
    String text =
        IntStream.range(entity.firstCard(), entity.firstCard() + entity.cardCount())
            .mapToObj(card -> cards.columns(card, 0, DATA_WIDTH))
            .collect(Collectors.joining());
    return Arrays.stream(
            text.replace(global.semicolon(), global.comma())
                .split(Pattern.quote(String.valueOf(global.comma()))))
        .skip(1)
        .map(String::strip)
        .toList();
  }

  Fields fields(Entity entity) throws FormatException {
    if (entity.type() == 0) {
      return new Fields("0;", ',', ';', entity.id());
    }
    StringBuilder text = new StringBuilder();
    for (int card = entity.firstCard(); card < entity.firstCard() + entity.cardCount(); card++) {
      String data = cards.columns(card, 0, DATA_WIDTH + 1);
      // Some writers let the last delimiter spill into column 65.
      boolean spills =
          data.charAt(DATA_WIDTH) == global.comma()
              || data.charAt(DATA_WIDTH) == global.semicolon();
      text.append(data, 0, spills ? DATA_WIDTH + 1 : DATA_WIDTH);
    }
    Fields fields = new Fields(text.toString(), global.comma(), global.semicolon(), place(entity));
    if (fields.integer(0) != entity.type()) {
      throw fields.error(
          "the directory says type " + entity.type() + ", but the parameters say " + fields.raw(0));
    }
    return fields;
  }

  /** Returns the entity that an element of the model comes from. */
  Entity named(Source source) {
    return at(Integer.parseInt(source.id().substring(1))).orElseThrow();
  }
}
