package dev.stepdown.report.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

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
    StringBuilder text = new StringBuilder();
    try {
      write(value, "\n", text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.append('\n').toString();
  }

  /** Writes a value whose further lines start with a line end and an indent. */
  public static void write(Object value, String indent, Appendable out) throws IOException {
    String inner = indent + "  ";
    String separator = "";
    if (value instanceof Map<?, ?> map) {
      out.append('{');
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(
            entry.getValue(),
            inner,
            out.append(separator)
                .append(inner)
                .append(quote(entry.getKey().toString()))
                .append(": "));
        separator = ",";
      }
      out.append(indent).append('}');
    } else if (value instanceof List<?> list
        && !list.isEmpty()
        && !(list.get(0) instanceof Number)) {
      out.append('[');
      for (Object item : list) {
        write(item, inner, out.append(separator).append(inner));
        separator = ",";
      }
      out.append(indent).append(']');
    } else {
      out.append(
          value instanceof String text
              ? quote(text)
              : value instanceof Double number && !Double.isFinite(number)
                  ? "null"
                  : String.valueOf(value));
    }
  }

  /** Returns a list whose items are made only as they are written. */
  public static <T> List<Object> lazily(List<T> items, Function<T, Object> json) {
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        return json.apply(items.get(index));
      }

      @Override
      public int size() {
        return items.size();
      }
    };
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
