package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import java.util.ArrayList;
import java.util.List;

/** The directory of a file. An entity's parameters are parsed only when they are asked for. */
final class IgesFile {
  /** The columns of a parameter line that hold values. */
  static final int DATA_WIDTH = 64;

  static final int FIELD_WIDTH = 8;

  private static final int PROPERTY = 406;

  private final Cards cards;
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
    int count = field(card + 1, 3, number);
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
        "13".indexOf(cards.columns(card, 8 * FIELD_WIDTH + 3, 8 * FIELD_WIDTH + 4).charAt(0)) >= 0);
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
    return "line " + cards.line(entity.firstCard()) + ", " + entity.id();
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

  /** Follows a pointer of an entity. */
  Entity follow(Entity from, int pointer) throws FormatException {
    if (pointer < 1 || pointer % 2 == 0 || pointer / 2 >= entities.size()) {
      throw new FormatException(
          place(from), "it points at D" + pointer + ", which is not in the file");
    }
    return entities.get(pointer / 2);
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
}
