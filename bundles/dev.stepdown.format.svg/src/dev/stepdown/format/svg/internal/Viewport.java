package dev.stepdown.format.svg.internal;

import dev.stepdown.drawing.Clip;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A system of user units.
 *
 * @param map takes them to millimetres in the world
 * @param width what a percentage along x refers to
 */
record Viewport(Affine map, double width, double height) {
  static final double DOTS_PER_INCH = 96;
  static final double MM_PER_PIXEL = 25.4 / DOTS_PER_INCH;

  private static final Map<String, Double> PIXELS =
      Map.of(
          "",
          1.0,
          "px",
          1.0,
          "in",
          96.0,
          "cm",
          96 / 2.54,
          "mm",
          96 / 25.4,
          "q",
          96 / 101.6,
          "pt",
          96 / 72.0,
          "pc",
          16.0,
          "em",
          16.0,
          "ex",
          8.0);
  private static final Pattern LENGTH =
      Pattern.compile("(" + PathData.NUMBER + ")\\s*+([a-z]*+|%)");

  Viewport {
    DoubleStream.of(map.applyToAll(2, new double[] {0, 0, 1, 0, 0, 1})).forEach(Viewport::inRange);
  }

  private static double inRange(double number) {
    if (!(Math.abs(number) <= Decimals.LARGEST)) {
      throw new GeometryException("its numbers are too large");
    }
    return number;
  }

  /** Returns a rectangle at the origin as a region of the world. */
  Clip clip(double clipWidth, double clipHeight) {
    return new Clip(
        Affine.IDENTITY, List.of(Clip.rectangle(map, 0, 0, clipWidth, clipHeight)), false);
  }

  /**
   * Returns the page in pixels, the right way up. Its lower left corner is the origin, unless a
   * view box names another. A size that is not known is zero.
   */
  static Viewport ofPage(Element root) {
    double[] box = numbers(root.get("viewBox"));
    boolean boxed = isBox(box);
    double width = pixels(root.property("width"), Double.NaN, Double.NaN);
    double height = pixels(root.property("height"), Double.NaN, Double.NaN);
    if (boxed && !(width > 0)) {
      width = height > 0 ? height * box[2] / box[3] : box[2];
    }
    height = height > 0 ? height : boxed ? width * box[3] / box[2] : 0;
    Viewport page =
        new Viewport(
            Affine.scaling(MM_PER_PIXEL, -MM_PER_PIXEL, MM_PER_PIXEL)
                .after(Affine.shift(0, -height, 0)),
            width > 0 ? width : 0,
            height);
    double[] origin = page.fitted(root, page.width, page.height).map.apply(0, 0);
    return boxed && (box[0] != 0 || box[1] != 0)
        ? new Viewport(
            Affine.shift(-origin[0], -origin[1], 0).after(page.map), page.width, page.height)
        : page;
  }

  /** Tells whether a drawing's size in millimetres follows from the file alone. */
  static boolean hasTrueSize(Element root) {
    return isBox(numbers(root.get("viewBox")))
        && Stream.of("width", "height")
            .anyMatch(name -> root.property(name).matches("(?i).*\\d\\s*(mm|cm|in|q|pt|pc)"));
  }

  private static boolean isBox(double[] box) {
    return box.length == 4 && box[2] > 0 && box[3] > 0;
  }

  /** Fits an element's view box, if it has one, into a size. */
  Viewport fitted(Element element, double outerWidth, double outerHeight) {
    double[] box = numbers(element.get("viewBox"));
    if (!isBox(box)) {
      return new Viewport(map, outerWidth, outerHeight);
    }
    String aspect = element.get("preserveAspectRatio");
    double x = outerWidth / box[2];
    double y = outerHeight / box[3];
    if (!aspect.contains("none")) {
      x = aspect.contains("slice") ? Math.max(x, y) : Math.min(x, y);
      y = x;
    }
    return new Viewport(
        map.after(
                Affine.shift(
                    share(aspect, "x") * (outerWidth - x * box[2]) - x * box[0],
                    share(aspect, "Y") * (outerHeight - y * box[3]) - y * box[1],
                    0))
            .after(Affine.scaling(x, y, Math.min(x, y))),
        box[2],
        box[3]);
  }

  private static double share(String aspect, String axis) {
    return aspect.contains(axis + "Min") ? 0 : aspect.contains(axis + "Max") ? 1 : 0.5;
  }

  /** Returns it with the world enlarged by a factor. */
  Viewport scaled(double factor) {
    return factor == 1 ? this : new Viewport(Affine.scaling(factor).after(map), width, height);
  }

  Viewport after(Affine inner) {
    return new Viewport(map.after(inner), width, height);
  }

  /** Returns a length in user units, or a default as browsers do if it is absent or malformed. */
  double length(Element element, String name, double otherwise) {
    double whole =
        name.matches("[cr]?x\\d?|.*[wW]idth")
            ? width
            : name.equals("r") ? StrictMath.hypot(width, height) / Math.sqrt(2) : height;
    double length = pixels(element.property(name), whole, otherwise);
    return Double.isFinite(length) ? length : otherwise;
  }

  static double pixels(String text, double whole, double otherwise) {
    Matcher parts = LENGTH.matcher(text.toLowerCase(Locale.ROOT));
    return parts.matches()
        ? inRange(Double.parseDouble(parts.group(1)))
            * PIXELS.getOrDefault(
                parts.group(2), parts.group(2).equals("%") ? whole / 100 : Double.NaN)
        : otherwise;
  }

  static double[] numbers(String text) {
    return PathData.NUMBER
        .matcher(text)
        .results()
        .mapToDouble(match -> inRange(Double.parseDouble(match.group())))
        .toArray();
  }
}
