package dev.stepdown.format.svg.internal;

import dev.stepdown.drawing.Clip;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.model.reading.Dependence;
import dev.stepdown.model.reading.InstanceCount;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Walks through a drawing as a viewer would, for its scene and for how each path is used. */
final class Rendering {
  private static final Set<String> GROUPS = Set.of("g", "a");
  private static final List<String> OWN_SERVERS = List.of("clip-path", "mask", "filter");
  private static final List<String> PAINTS = List.of("fill", "stroke");
  private static final Map<String, String> LOST =
      Map.of(
          "text",
          "texts",
          "flowRoot",
          "texts",
          "image",
          "images",
          "foreignObject",
          "foreign objects");

  private final Tree tree;
  private final Doubts doubts;
  private final Shapes shapes;
  private final Map<Element, PathUse> uses = new IdentityHashMap<>();
  private final Set<Element> open = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Scene.Builder scene = new Scene.Builder();
  private final Viewport page;
  private final Viewport rootUnits;

  /** While a marker that turns is walked, the poles of all that it shows. */
  private DoubleStream.Builder reached;

  Rendering(Tree tree, Map<Element, SvgPath> paths, Doubts doubts, double scale)
      throws FormatException {
    this.tree = tree;
    this.doubts = doubts;
    Element root = tree.root();
    try {
      page = Viewport.ofPage(root).scaled(scale);
      rootUnits = page.fitted(root, page.width(), page.height());
      shapes = new Shapes(tree, paths, page, scene);
      new InstanceCount<Element>(new IdentityHashMap<>(), this::count, Element::place).of(root);
      open.add(root);
      // The page turns about its middle, in pixels.
      if (root.property("transform-origin").isEmpty()) {
        root.css().put("transform-origin", "center");
      }
      Viewport turned = transformed(page, root, "transform");
      children(
          root,
          Setting.of(page)
              .enter(root, turned.fitted(root, page.width(), page.height()), doubts.on(root)));
    } catch (GeometryException e) {
      throw tooLarge(root);
    }
    scene.omitStyle("fills and strokes");
  }

  private double count(Element element, InstanceCount<Element> count) throws FormatException {
    double total = shapes.count(element);
    for (Element part :
        element.tag().equals("use")
            ? tree.linkedBy(element).stream().toList()
            : element.children()) {
      total += count.of(part);
    }
    for (String name :
        Stream.of(OWN_SERVERS, PAINTS, Markers.PROPERTIES).flatMap(List::stream).toList()) {
      Optional<Element> server = tree.namedBy(element.property(name));
      total += server.isPresent() ? count.of(server.get()) : 0;
    }
    return total;
  }

  Scene scene() {
    return scene.build();
  }

  /** Returns the units of the root's content. */
  Viewport rootUnits() {
    return rootUnits;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  PathUse useOf(Element path) {
    return uses.computeIfAbsent(path, none -> new PathUse());
  }

  private void children(Element parent, Setting setting) throws FormatException {
    for (Element child : parent.children()) {
      visit(child, setting, child);
    }
  }

  private static FormatException tooLarge(Element element) {
    return new FormatException(element.place(), "its numbers are too large");
  }

  private Viewport transformed(Viewport units, Element element, String name) {
    Optional<Affine> map = Transforms.of(element, name, units);
    if (map.isEmpty() && !element.css().containsKey(name)) {
      warnings.add(
          "The "
              + name
              + " on "
              + element.place()
              + " is malformed, and is ignored as browsers ignore it.");
    }
    return units.after(map.orElse(Affine.IDENTITY));
  }

  /** The element that gives a viewport its size is the element itself, or the use of it. */
  private void visit(Element element, Setting outer, Element sized) throws FormatException {
    scene.enter(outer.depth(), element::place);
    boolean entered = open.add(element);
    try {
      Setting own =
          shapes.clipped(
              element,
              outer.enter(
                  element, transformed(outer.units(), element, "transform"), doubts.on(element)));
      content(element, own, sized);
      for (String name : OWN_SERVERS) {
        serve(tree.namedBy(element.property(name)), element, own);
      }
    } catch (GeometryException e) {
      throw tooLarge(element);
    }
    if (entered) {
      open.remove(element);
    }
  }

  private void content(Element element, Setting own, Element sized) throws FormatException {
    String tag = element.tag();
    if (tag.equals("use")) {
      use(element, own);
    } else if (tag.equals("svg") || tag.equals("symbol") && sized != element) {
      children(element, nested(element, sized, own));
    } else if (tag.equals("switch")) {
      choose(element, own);
    } else if (shapes.isShape(element)) {
      draw(element, own);
    } else if (GROUPS.contains(tag)) {
      children(element, own);
    } else {
      if (own.drawn() && LOST.containsKey(tag) && own.hidden().isEmpty()) {
        scene.omit(LOST.get(tag));
      }
      if (LOST.containsKey(tag)) {
        servePaint(element, own);
      }
      children(element, own.undrawn(own.units()));
    }
  }

  private static Viewport shifted(Viewport units, Element element) {
    return units.after(
        Affine.shift(units.length(element, "x", 0), units.length(element, "y", 0), 0));
  }

  private static Setting nested(Element boxed, Element sized, Setting setting) {
    Viewport units = shifted(setting.units(), boxed);
    double width = units.length(sized, "width", units.length(boxed, "width", units.width()));
    double height = units.length(sized, "height", units.length(boxed, "height", units.height()));
    Setting inner = setting.in(units.fitted(boxed, width, height));
    return boxed.property("overflow").matches("visible|auto") || width == 0 && units.width() == 0
        ? inner
        : inner.clipped(units.clip(width, height));
  }

  private void use(Element use, Setting setting) throws FormatException {
    Optional<Element> used = tree.linkedBy(use);
    if (used.isEmpty()) {
      if (setting.drawn()) {
        scene.omit("uses of what is not in the file");
      }
    } else if (open.contains(used.get())) {
      warnings.add(
          "The element on "
              + use.place()
              + " uses itself; it is taken to show nothing, as in a browser.");
    } else {
      visit(used.get(), setting.in(shifted(setting.units(), use)), use);
    }
  }

  /** A switch shows its first child that asks for no extension and for no language but English. */
  private void choose(Element choice, Setting setting) throws FormatException {
    boolean chosen = false;
    for (Element child : choice.children()) {
      boolean fits =
          !chosen
              && !child.attributes().containsKey("requiredExtensions")
              && !child.tag().matches("title|desc|metadata|.*:.*")
              && (!child.attributes().containsKey("systemLanguage")
                  || child.get("systemLanguage").matches("(.*[, ])?en\\b.*"));
      visit(child, fits ? setting : setting.hiding("alternatives in a switch"), child);
      chosen |= fits;
    }
  }

  private void draw(Element shape, Setting setting) throws FormatException {
    PathUse use = useOf(shape);
    use.scale = Math.max(use.scale, setting.units().map().stretch());
    use.doubts.addAll(setting.doubts());
    if (reached != null) {
      Arrays.stream(setting.units().map().applyToAll(3, shapes.poles(shape, setting.units())))
          .forEach(reached);
    }
    if (setting.drawn()) {
      shapes.show(shape, setting);
    }
    servePaint(shape, setting);
    for (String name : Markers.PROPERTIES) {
      Optional<Element> marker =
          tree.namedBy(setting.property(name)).filter(found -> found.tag().equals("marker"));
      if (marker.isPresent()) {
        mark(shape, name, marker.get(), setting);
      }
    }
  }

  private void servePaint(Element element, Setting setting) throws FormatException {
    for (String name : PAINTS) {
      serve(tree.namedBy(setting.property(name)), element, setting);
    }
  }

  private void mark(Element shape, String property, Element marker, Setting setting)
      throws FormatException {
    scene.omitStyle("markers");
    PathUse use = useOf(shape);
    if (property.equals("marker-mid")) {
      use.doubts.add(
          new Doubts.Doubt("a marker on every vertex", shape.line(), Dependence.NOT_BOUNDED));
    }
    DoubleStream.Builder outer = reached;
    Viewport units = Markers.units(marker, setting);
    reached = DoubleStream.builder();
    Arrays.stream(Clip.rectangle(units.map(), 0, 0, units.width(), units.height()))
        .forEach(reached);
    walkServer(marker, marker, setting.undrawn(units));
    Box content = Box.around(3, reached.build().toArray());
    reached = outer;
    if (Markers.turns(marker)) {
      use.lever = Math.max(use.lever, Markers.reach(marker, setting, content));
    }
  }

  /**
   * Only the scale counts here. A share of a bounding box is taken to be a share of the page, or of
   * a shape that is larger.
   */
  private void serve(Optional<Element> named, Element user, Setting setting)
      throws FormatException {
    if (named.isEmpty()) {
      return;
    }
    Element server = named.get();
    Viewport units =
        transformed(transformed(setting.units(), server, "patternTransform"), server, "transform");
    double size =
        Math.max(
            Math.max(page.width(), page.height())
                * page.map().stretch()
                / Math.max(1 / Decimals.LARGEST, setting.units().map().stretch()),
            shapes.size(user, setting.units()));
    if (!server.get("viewBox").isEmpty()) {
      units =
          server.get("patternUnits").equals("userSpaceOnUse")
              ? units.fitted(
                  server,
                  units.length(server, "width", units.width()),
                  units.length(server, "height", units.height()))
              : units.fitted(
                  server,
                  size * Math.max(1, Viewport.pixels(server.get("width"), 1, 1)),
                  size * Math.max(1, Viewport.pixels(server.get("height"), 1, 1)));
    } else if (Stream.of("clipPathUnits", "maskContentUnits", "patternContentUnits")
        .anyMatch(name -> server.get(name).equals("objectBoundingBox"))) {
      units = units.after(Affine.scaling(size));
    }
    Setting inside = setting.undrawn(units);
    walkServer(server, server, inside);
    // A pattern takes from the one that it links to whatever it does not give itself.
    Optional<Element> linked = tree.linkedBy(server);
    if (linked.isPresent() && open.add(server)) {
      walkServer(linked.get(), server, inside);
      serve(linked, user, inside);
      open.remove(server);
    }
  }

  private void walkServer(Element holder, Element server, Setting inside) throws FormatException {
    scene.enter(inside.depth(), holder::place);
    if (open.add(holder)) {
      children(holder, inside.enter(holder, inside.units(), doubts.on(server)));
      open.remove(holder);
    }
  }
}
