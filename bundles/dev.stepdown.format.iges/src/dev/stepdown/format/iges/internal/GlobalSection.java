package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.reading.Dated;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The delimiters, units and resolution of a file. Its fields are numbered from 1, as in the
 * standard.
 */
final class GlobalSection {
  static final int RESOLUTION = 19;
  private static final int SYSTEM = 5;
  private static final int PREPROCESSOR = 6;
  private static final int DATE = 18;
  private static final int MODEL_SCALE = 13;
  private static final int UNIT_FLAG = 14;
  private static final int UNIT_NAME = 15;

  /** The unit of flag 3 is given by its name. */
  private static final double[] MILLIMETRES = {
    25.4, 1, Double.NaN, 304.8, 1609344, 1000, 1e6, 0.0254, 0.001, 10, 2.54e-5
  };

  private static final List<String> NAMES =
      List.of("IN", "MM", "INCH", "FT", "MI", "M", "KM", "MIL", "UM", "CM", "UIN");

  private final char comma;
  private final char semicolon;
  private final Fields fields;
  private final double unit;
  private final double modelScale;
  private final List<String> assumptions = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  GlobalSection(Cards cards) throws FormatException {
    int first = cards.first('G');
    String place = "line " + cards.line(first) + ", global section";
    String text =
        IntStream.range(first, first + cards.count('G'))
            .mapToObj(card -> cards.columns(card, 0, Cards.LETTER))
            .collect(Collectors.joining());
    Matcher delimiters = Pattern.compile(" *(?:1H(.)\\1|,) *(?:1H(.))?").matcher(text);
    if (!delimiters.lookingAt()) {
      throw new FormatException(place, "it does not start with its two delimiters");
    }
    comma = delimiters.group(1) == null ? ',' : delimiters.group(1).charAt(0);
    semicolon = delimiters.group(2) == null ? ';' : delimiters.group(2).charAt(0);
    // An empty value in front gives the fields their numbers.
    fields = new Fields(comma + text, comma, semicolon, place);
    unit = readUnit();
    modelScale = fields.number(MODEL_SCALE, 1);
    if (modelScale > 0 && modelScale != 1) {
      assumptions.add(
          "The model scale is "
              + Decimals.write(modelScale)
              + ". Sizes are taken as they are stored, and in place the tolerance holds for the"
              + " real part too.");
    }
    fields
        .miscounted()
        .forEach(
            index ->
                warnings.add(
                    "The text in field "
                        + index
                        + " of the global section is shorter than its count; it is taken to end at"
                        + " its delimiter."));
  }

  private double readUnit() throws FormatException {
    int flag = (int) fields.number(UNIT_FLAG, 0);
    String name = fields.string(UNIT_NAME).strip();
    int named = NAMES.indexOf(name.toUpperCase(Locale.ROOT));
    double byName = named < 0 ? Double.NaN : MILLIMETRES[named == 2 ? 0 : named];
    if (flag >= 1 && flag <= MILLIMETRES.length && flag != 3) {
      if (named >= 0 && byName != MILLIMETRES[flag - 1]) {
        warnings.add(
            "Unit flag "
                + flag
                + " means "
                + NAMES.get(flag - 1)
                + ", but the unit's name is "
                + name
                + "; the flag is taken to be right.");
      }
      return MILLIMETRES[flag - 1];
    }
    if (flag == 0 && name.isEmpty()) {
      warnings.add(
          "The file states no unit of length; inches are assumed, which is the default of IGES.");
      return MILLIMETRES[0];
    }
    if (named < 0) {
      throw fields.error("unit flag " + flag + " with the name '" + name + "' is no known unit");
    }
    return byName;
  }

  List<String> assumptions() {
    return assumptions;
  }

  List<String> warnings() {
    return warnings;
  }

  char comma() {
    return comma;
  }

  char semicolon() {
    return semicolon;
  }

  Fields fields() {
    return fields;
  }

  double unitMm() {
    return unit;
  }

  /** Returns how much larger than the model the real part is. An enlarged model counts as it is. */
  double scale() {
    return modelScale > 0 && modelScale < 1 ? 1 / modelScale : 1;
  }

  double resolution() throws FormatException {
    return fields.number(RESOLUTION);
  }

  String system() {
    return Dated.systemOf(fields.string(SYSTEM).strip(), fields.string(PREPROCESSOR).strip());
  }

  /**
   * The standard takes a year of two digits to be in the twentieth century, which later writers did
   * not.
   */
  String date() {
    return fields
        .string(DATE)
        .strip()
        .replaceFirst("^(?=[7-9]\\d{5}\\.)", "19")
        .replaceFirst("^(?=\\d{6}\\.)", "20")
        .replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)\\.(\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3T$4:$5:$6");
  }
}
