package dev.stepdown.report.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes maps, lists, strings, numbers, booleans and null as JSON. */
public final class Json {
  private Json() {}

  /** Makes an object from names and values in turn, keeping their order. */
  public static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return object;
  }

  public static String write(Object value) {
    return write(value, "\n") + "\n";
  }

  /** Writes a value whose further lines start with a line end and an indent. */
  public static String write(Object value, String indent) {
    String inner = indent + "  ";
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(
              entry ->
                  inner + quote(entry.getKey().toString()) + ": " + write(entry.getValue(), inner))
          .collect(Collectors.joining(",", "{", indent + "}"));
    }
    if (value instanceof List<?> list && !list.stream().allMatch(Number.class::isInstance)) {
      return list.stream()
          .map(item -> inner + write(item, inner))
          .collect(Collectors.joining(",", "[", indent + "]"));
    }
    if (value instanceof Double number && !Double.isFinite(number)) {
      return "null";
    }
    return value instanceof String text ? quote(text) : String.valueOf(value);
  }

  /** Escapes all but printable ASCII, so that the text survives any encoding. */
  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (c < ' ' || c > '~') {
        quoted.append(String.format("\\u%04x", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
