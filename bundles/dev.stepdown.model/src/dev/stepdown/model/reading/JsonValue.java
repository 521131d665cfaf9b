package dev.stepdown.model.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A JSON value and where it stands in the file.
 *
 * @param text of a string or any other single value
 * @param values of a list of numbers, which then has no items: a node for each would take ten times
 *     the file's size
 */
public record JsonValue(
    JsonToken kind,
    int line,
    int start,
    int end,
    String text,
    double[] values,
    List<JsonValue> items,
    Map<String, JsonValue> members) {
  private static final int MAX_DEPTH = 100;
  private static final double[] NO_VALUES = {};

  /** Reads a text that has one character for each byte, so that positions are those of the file. */
  public static JsonValue parse(String text) throws FormatException {
    try (JsonParser parser = new JsonFactory().createParser(text.toCharArray())) {
      parser.nextToken();
      JsonValue root = read(parser, 0);
      if (parser.nextToken() != null) {
        throw new FormatException(
            "line " + parser.currentLocation().getLineNr(),
            "there is more after the end of the JSON");
      }
      return root;
    } catch (JsonProcessingException e) {
      throw new FormatException(
          "line " + (e.getLocation() == null ? 1 : e.getLocation().getLineNr()),
          "it is no valid JSON: " + e.getOriginalMessage().replaceFirst("(?s) ?[(:].*", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonValue read(JsonParser parser, int depth) throws IOException, FormatException {
    JsonToken kind = parser.currentToken();
    JsonLocation start = parser.currentTokenLocation();
    if (depth > MAX_DEPTH) {
      throw new FormatException(
          "line " + start.getLineNr(), "values are nested more than " + MAX_DEPTH + " deep");
    }
    List<JsonValue> items = kind == JsonToken.START_ARRAY ? new ArrayList<>() : List.of();
    Map<String, JsonValue> members =
        kind == JsonToken.START_OBJECT ? new LinkedHashMap<>() : Map.of();
    while (kind.isStructStart() && !parser.nextToken().isStructEnd()) {
      if (kind == JsonToken.START_ARRAY) {
        items.add(read(parser, depth + 1));
      } else {
        String name = parser.currentName();
        parser.nextToken();
        members.put(name, read(parser, depth + 1));
      }
    }
    String text = parser.getText();
    double[] values =
        items.isEmpty() || items.stream().anyMatch(item -> !item.kind.isNumeric())
            ? NO_VALUES
            : numbersOf(items);
    return new JsonValue(
        kind,
        start.getLineNr(),
        (int) start.getCharOffset(),
        (int) parser.currentTokenLocation().getCharOffset()
            + (kind == JsonToken.VALUE_STRING ? 0 : text.length()),
        text,
        values,
        values.length > 0 ? List.of() : items,
        members);
  }

  public Optional<JsonValue> optional(String name) {
    return Optional.ofNullable(members.get(name));
  }

  public JsonValue get(String name) throws FormatException {
    return optional(name).orElseThrow(() -> error("\"" + name + "\" is missing"));
  }

  /**
   * Returns a member's text, or nothing. Escaped characters are right already, and raw ones are
   * still bytes.
   */
  public String text(String name) {
    String raw = optional(name).map(JsonValue::text).orElse("");
    return ISO_8859_1.newEncoder().canEncode(raw) ? TextLine.decode(raw) : raw;
  }

  public int integer(int most, String what) throws FormatException {
    return Decimals.parse(text, 1, most, what, this::place);
  }

  public double[] numbers() throws FormatException {
    return values.length > 0 ? values : numbersOf(items);
  }

  public int size() {
    return values.length + items.size();
  }

  private static double[] numbersOf(List<JsonValue> items) throws FormatException {
    double[] numbers = new double[items.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Decimals.parse(items.get(i).text, items.get(i)::place);
    }
    return numbers;
  }

  public String place() {
    return "line " + line;
  }

  public FormatException error(String cause) {
    return new FormatException(place(), cause);
  }
}
