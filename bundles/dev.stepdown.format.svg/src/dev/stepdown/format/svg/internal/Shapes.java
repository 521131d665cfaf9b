package dev.stepdown.format.svg.internal;

import dev.stepdown.drawing.Clip;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.model.reading.Dependence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Puts the paths and basic shapes of a drawing into its scene, as far as a viewer shows them. */
final class Shapes {
  private final Tree tree;
  private final Map<Element, SvgPath> paths;
  private final Scene.Builder scene;
  private final List<Clip> page;

  Shapes(Tree tree, Map<Element, SvgPath> paths, Viewport page, Scene.Builder scene) {
    this.tree = tree;
    this.paths = paths;
    this.scene = scene;
    this.page =
        page.width() > 0 && page.height() > 0
            ? List.of(page.clip(page.width(), page.height()))
            : List.of();
  }

  boolean isShape(Element element) {
    return paths.containsKey(element) || BasicShapes.TAGS.contains(element.tag());
  }

  /** Returns about how many figures an element has of its own, and at least 1. */
  int count(Element element) {
    return paths.containsKey(element)
        ? Math.max(1, paths.get(element).segments().size() - 1)
        : 1 + element.get("points").length() / 8;
  }

  private List<Figure> figures(Element shape, String layer, Viewport units) throws FormatException {
    SvgPath path = paths.get(shape);
    if (path == null) {
      return BasicShapes.curves(shape, units).stream()
          .map(
              curve ->
                  new Figure(
                      shape.tag() + " in line " + shape.line(),
                      shape.label(),
                      layer,
                      curve,
                      units.map()))
          .toList();
    }
    return IntStream.range(0, path.segments().size())
        .boxed()
        .flatMap(
            i ->
                path
                    .segments()
                    .get(i)
                    .curve()
                    .map(curve -> new Figure(path.id(i), shape.label(), layer, curve, units.map()))
                    .stream())
        .toList();
  }

  /** Returns points round a shape, three numbers each, in its own units. */
  double[] poles(Element shape, Viewport units) throws FormatException {
    return figures(shape, "", units).stream()
        .flatMapToDouble(
            figure -> Arrays.stream(Affine.IDENTITY.apply(figure.spline()).coordinates()))
        .toArray();
  }

  /**
   * Returns a length that a shape's bounding box does not exceed, and zero for any other element.
   */
  double size(Element element, Viewport units) throws FormatException {
    return isShape(element) ? Box.around(3, poles(element, units)).diagonal() : 0;
  }

  /**
   * The page is no clip, since drawings for cutting often overhang it. Only what lies wholly off it
   * is left out.
   */
  void show(Element shape, Setting setting) throws FormatException {
    if (!setting.whyHidden().isEmpty()) {
      scene.hide(setting.whyHidden());
      return;
    }
    if (!setting.lost().isEmpty() || paths.containsKey(shape) && paths.get(shape).isUnread()) {
      scene.omit(setting.lost().isEmpty() ? "paths given by entities" : setting.lost());
      return;
    }
    List<Figure> whole = figures(shape, setting.layer(), setting.units());
    List<Figure> shown = inside(setting.clips(), whole);
    List<Figure> onPage = inside(page, shown);
    if (!shown.equals(whole)) {
      scene.hide("clipped shapes or parts of them");
    }
    if (onPage.isEmpty() && !shown.isEmpty()) {
      scene.hide("shapes off the page");
      return;
    }
    if (!onPage.equals(shown)) {
      scene.warn(
          "Some shapes reach beyond the page, where a browser cuts them off; they are written"
              + " whole.");
    }
    setting.doubts().stream()
        .filter(doubt -> doubt.dependence() == Dependence.UNKNOWN)
        .forEach(
            doubt ->
                scene.warn(
                    "Shapes are placed without "
                        + doubt.kind()
                        + " (line "
                        + doubt.line()
                        + "), so a viewer may show them elsewhere."));
    OptionalInt colour = Paints.of(setting);
    for (Figure figure : shown) {
      scene.add(figure.coloured(colour), shape::place);
    }
  }

  private static List<Figure> inside(List<Clip> clips, List<Figure> figures) {
    return clips.isEmpty()
        ? figures
        : figures.stream().flatMap(figure -> Clip.inside(clips, figure).stream()).toList();
  }

  /**
   * Adds an element's clip to its setting. Under any but one shape with straight sides, or under a
   * mask, shapes are lost.
   */
  Setting clipped(Element element, Setting setting) throws FormatException {
    String value = element.property("clip-path");
    Optional<Element> clipPath = tree.namedBy(value);
    if (tree.namedBy(element.property("mask")).isPresent()) {
      return setting.losing("masked shapes");
    }
    if (!setting.drawn()
        || clipPath.isEmpty() && (value.startsWith("url") || !value.contains("("))) {
      return setting;
    }
    Optional<Clip> clip =
        clipPath.isPresent() ? polygon(clipPath.get(), setting.units()) : Optional.empty();
    return clip.map(setting::clipped)
        .orElseGet(() -> setting.losing("shapes under a curved or compound clip"));
  }

  private Optional<Clip> polygon(Element clipPath, Viewport outer) throws FormatException {
    if (clipPath.children().size() != 1
        || clipPath.get("clipPathUnits").equals("objectBoundingBox")) {
      return Optional.empty();
    }
    Element child = clipPath.children().get(0);
    Element shape = child.tag().equals("use") ? tree.linkedBy(child).orElse(child) : child;
    Viewport units = outer;
    boolean evenOdd = false;
    for (Element each :
        shape == child ? List.of(clipPath, shape) : List.of(clipPath, child, shape)) {
      if (each.property("clip-path").contains("(")) {
        return Optional.empty();
      }
      units = units.after(Transforms.of(each, "transform", units).orElse(Affine.IDENTITY));
      units =
          each.tag().equals("use")
              ? units.after(Affine.shift(units.length(each, "x", 0), units.length(each, "y", 0), 0))
              : units;
      evenOdd =
          each.property("clip-rule").isEmpty()
              ? evenOdd
              : each.property("clip-rule").equals("evenodd");
    }
    List<Figure> sides = isShape(shape) ? figures(shape, "", units) : List.of();
    return !sides.isEmpty() && sides.stream().allMatch(side -> side.geometry() instanceof Polyline)
        ? Optional.of(new Clip(Affine.IDENTITY, rings(sides), evenOdd))
        : Optional.empty();
  }

  /** A line that does not start where the last has ended starts a new ring. */
  private static List<double[]> rings(List<Figure> sides) {
    List<DoubleStream.Builder> rings = new ArrayList<>();
    double[] end = {};
    for (Figure side : sides) {
      Polyline line = (Polyline) side.placed();
      if (!Arrays.equals(end, line.point(0))) {
        rings.add(DoubleStream.builder());
      }
      Arrays.stream(line.points()).forEach(rings.get(rings.size() - 1));
      end = line.point(line.count() - 1);
    }
    return rings.stream().map(ring -> ring.build().toArray()).toList();
  }
}
