package dev.stepdown.format.step.internal;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.parametric.Axes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** New instances as they are written. Each method returns the name of the last that it adds. */
final class Instances {
  private final StringBuilder text = new StringBuilder();
  private long next;

  Instances(long firstId) {
    next = firstId;
  }

  String text() {
    return text.toString();
  }

  /**
   * Adds an instance of a type. A list becomes an aggregate, a double a real and a boolean a
   * logical; any other value is written as it is.
   */
  String add(String type, Object... values) {
    return addText(type + valueOf(Arrays.asList(values)));
  }

  String addText(String instance) {
    text.append('#').append(next).append('=').append(instance).append(";\n");
    return "#" + next++;
  }

  static String valueOf(Object value) {
    if (value instanceof List<?> list) {
      return IntStream.range(0, list.size())
          .mapToObj(i -> (i % 8 == 7 ? "\n  " : "") + valueOf(list.get(i)))
          .collect(Collectors.joining(",", "(", ")"));
    } else if (value instanceof Boolean flag) {
      return flag ? ".T." : ".F.";
    }
    return value instanceof Double number ? SplineWriter.real(number) : value.toString();
  }

  String point(double... coordinates) {
    return namedPoint("''", coordinates);
  }

  /** The name has its quotes. */
  String namedPoint(String name, double... coordinates) {
    return add("CARTESIAN_POINT", name, Arrays.stream(coordinates).boxed().toList());
  }

  String direction(double... ratios) {
    return add("DIRECTION", "''", Arrays.stream(ratios).boxed().toList());
  }

  String axes(Axes axes) {
    return add(
        "AXIS2_PLACEMENT_3D",
        "''",
        point(axes.origin().toArray()),
        direction(axes.z().toArray()),
        direction(axes.x().toArray()));
  }

  /** Adds only the poles of a spline, and returns the text of its instance. */
  String withPoles(String name, Spline spline) {
    long first = next;
    IntStream.range(0, spline.poleCount()).forEach(i -> point(spline.pole(i)));
    return new SplineWriter("", name, spline, first).instance();
  }

  /** The name has its quotes. */
  String spline(String name, Spline spline) {
    String id = "#" + (next + spline.poleCount());
    text.append(new SplineWriter(id, name, spline, next).text()).append('\n');
    next += spline.poleCount() + 1;
    return id;
  }

  /** Takes back the last instance that was added, and returns its text. */
  String takeLast() {
    next--;
    int start = text.lastIndexOf("#" + next + "=");
    String last = text.substring(text.indexOf("=", start) + 1, text.length() - 2);
    text.setLength(start);
    return last;
  }

  /** Adds an instance that has its name already. */
  void addWhole(String instance) {
    text.append(instance).append('\n');
  }
}
