package dev.stepdown.report.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.stepdown.exchange.FileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * A value of a JSON file. Asking for the wrong kind gives an error that names its place.
 *
 * @param value a map, a list, a text, a double or a boolean; null stands for itself
 */
public record JsonTree(Object value, int line, String field) {

  /** Reads a file and makes something of it. */
  public static <T> T read(Path file, Function<JsonTree, T> reader) throws FileException {
    if (!Files.isRegularFile(file)) {
      throw new FileException(file, "cannot be read: there is no such file");
    }
    try (InputStream in = Files.newInputStream(file);
        JsonParser parser = new JsonFactory().createParser(in)) {
      parser.nextToken();
      return reader.apply(parse(parser, "the report"));
    } catch (JsonProcessingException e) {
      throw new FileException(
          file,
          "line "
              + (e.getLocation() == null ? 1 : e.getLocation().getLineNr())
              + ": this is not JSON, or it has been cut short");
    } catch (IOException e) {
      throw new FileException(file, "cannot be read: " + e.getMessage());
    } catch (IllegalArgumentException e) {
      throw new FileException(file, e.getMessage());
    }
  }

  private static JsonTree parse(JsonParser parser, String field) throws IOException {
    int line = parser.currentTokenLocation().getLineNr();
    JsonToken token = Objects.requireNonNullElse(parser.currentToken(), JsonToken.VALUE_NULL);
    if (token == JsonToken.START_OBJECT) {
      Map<String, JsonTree> fields = new HashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(name, parse(parser, name));
      }
      return new JsonTree(fields, line, field);
    }
    if (token == JsonToken.START_ARRAY) {
      List<JsonTree> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(parse(parser, field));
      }
      return new JsonTree(items, line, field);
    }
    if (token.isNumeric()) {
      return new JsonTree(parser.getDoubleValue(), line, field);
    }
    return new JsonTree(
        token.isBoolean()
            ? (Object) parser.getBooleanValue()
            : token == JsonToken.VALUE_STRING ? parser.getText() : null,
        line,
        field);
  }

  public void checkVersion(String name, int newest) {
    if (get(name).integer() > newest) {
      throw new IllegalArgumentException(
          "line "
              + get(name).line
              + ": it has version "
              + get(name).integer()
              + " of the format, which needs a newer Stepdown");
    }
  }

  /** Returns nothing for a field that is absent or null. */
  public Optional<JsonTree> optional(String name) {
    if (!(value instanceof Map<?, ?> fields)) {
      throw wrong("an object");
    }
    return Optional.ofNullable((JsonTree) fields.get(name)).filter(found -> found.value != null);
  }

  public JsonTree get(String name) {
    return optional(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "line "
                        + line
                        + ": '"
                        + name
                        + "' is missing, so this is no report of Stepdown"));
  }

  public <T> List<T> map(Function<JsonTree, T> reader) {
    if (!(value instanceof List<?> items)) {
      throw wrong("a list");
    }
    return items.stream().map(item -> reader.apply((JsonTree) item)).toList();
  }

  public String text() {
    return as(String.class, "a text");
  }

  public double number() {
    double number = as(Double.class, "a number");
    if (!Double.isFinite(number)) {
      throw wrong("a finite number");
    }
    return number;
  }

  public int integer() {
    return (int) number();
  }

  public boolean flag() {
    return as(Boolean.class, "true or false");
  }

  private <T> T as(Class<T> type, String description) {
    if (!type.isInstance(value)) {
      throw wrong(description);
    }
    return type.cast(value);
  }

  IllegalArgumentException wrong(String expected) {
    return new IllegalArgumentException(
        "line " + line + ": expected " + expected + " for " + field);
  }
}
