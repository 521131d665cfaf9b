package dev.stepdown.format.svg.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.OffsetCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.reading.Dependence;
import dev.stepdown.model.reading.OfArcs;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A drawing, each of whose quadratic and cubic segments is a spline. */
final class SvgDocument implements DrawingDocument {
  private static final int UNIT_DIGITS = 10;

  private static final Pattern FONT_SIZE = Pattern.compile("font-size|font\\s*+:");

  private final byte[] bytes;
  private final String text;
  private final List<SvgPath> paths = new ArrayList<>();
  private final Tally dependants = new Tally();
  private final Tally unread = new Tally();
  private final boolean hasTrueSize;
  private final Map<String, SplineEntity> splines = new LinkedHashMap<>();
  private final List<Placement> placements = new ArrayList<>();
  private final Rendering rendering;

  private final DrawingDocument.Reading reading;

  SvgDocument(byte[] bytes, DrawingDocument.Reading reading) throws FormatException {
    this.reading = reading;
    this.bytes = bytes;
    text = new String(bytes, ISO_8859_1);
    XmlScanner scanner = new XmlScanner(text);
    Tree tree = new Tree(scanner.root());
    Doubts doubts = new Doubts(tree);
    StyleSheet.apply(tree, doubts);
    scanner
        .externalStyles()
        .forEach(
            line ->
                doubts.addToAll("a style sheet or defaults from elsewhere", new Element("", line)));
    Map<Element, SvgPath> byElement = readPaths(tree);
    double scale;
    try {
      doubts.findInElements(FONT_SIZE.matcher(text).find());
      hasTrueSize = Viewport.hasTrueSize(tree.root());
      scale = scaleOf(tree.root());
    } catch (GeometryException e) {
      throw new FormatException(tree.root().place(), "a number in it is too large");
    }
    doubts.addUnread(unread);
    scanner.outside().forEach(place -> unread.add("an entity that is not expanded", () -> place));
    rendering = new Rendering(tree, byElement, doubts, scale);
    paths.forEach(this::addSplines);
  }

  /** Returns the factor between the size that the user means and the one that a browser shows. */
  private double scaleOf(Element root) {
    if (reading.unitMm().isPresent()) {
      Viewport page = Viewport.ofPage(root);
      return reading.unitMm().get()
          / page.fitted(root, page.width(), page.height()).map().applyToVector(1, 0)[0];
    }
    return hasTrueSize
        ? 1
        : Viewport.DOTS_PER_INCH / reading.dotsPerInch().orElse(Viewport.DOTS_PER_INCH);
  }

  @Override
  public DrawingDocument read(DrawingDocument.Reading other) throws FormatException {
    return new SvgDocument(bytes, other);
  }

  /** The lines of a path are not replaced in place, so any may be part of a dense polyline. */
  @Override
  public Set<Feature> features() {
    Set<Feature> found = DrawingDocument.featuresInScene(this);
    double[] starts =
        scene().figures().stream()
            .filter(figure -> figure.geometry() instanceof Polyline)
            .flatMapToDouble(figure -> Arrays.stream(((Polyline) figure.placed()).point(0)))
            .toArray();
    found.addAll(DrawingDocument.isDense(starts) ? Set.of(Feature.DENSE_POLYLINES) : Set.of());
    return found;
  }

  /**
   * Paths in entities are declared before all others, and paths are numbered in the order of the
   * text.
   */
  private Map<Element, SvgPath> readPaths(Tree tree) throws FormatException {
    Map<Element, SvgPath> byElement = new IdentityHashMap<>();
    for (Element element :
        tree.elements().stream()
            .filter(each -> each.tag().equals("path") && each.attributes().containsKey("d"))
            .sorted(Comparator.comparingInt(each -> each.attributes().get("d").start()))
            .toList()) {
      SvgPath path = SvgPath.read(paths.size() + 1, element, text);
      paths.add(path);
      byElement.put(element, path);
      if (path.isUnread()) {
        unread.add("path data in an entity", element::place);
      }
    }
    return byElement;
  }

  private void addSplines(SvgPath path) {
    PathUse use = rendering.useOf(path.element());
    double scale = use.scale > 0 ? use.scale : rendering.rootUnits().map().stretch();
    List<String> ids = new ArrayList<>();
    for (int i = 0; i < path.segments().size(); i++) {
      Segment segment = path.segments().get(i);
      Optional<SplineCurve> ellipse = reading.ellipses() ? segment.asEllipse() : Optional.empty();
      if (segment.isBezier() || ellipse.isPresent()) {
        SplineCurve curve = ellipse.orElseGet(() -> SplineCurve.bezier(2, segment.coordinates()));
        ids.add(path.id(i));
        splines.put(
            path.id(i),
            new SplineEntity(
                    path.id(i),
                    path.element().label(),
                    path.element().line(),
                    curve,
                    curve,
                    path.traits(i))
                .with(SplineEntity.Trait.ELLIPSE, ellipse.isPresent()));
        Curve shape =
            StoredCurve.ofSpline(new Source(path.id(i), path.element().line()), "", curve);
        // A marker that turns with an end swings as an offset of its reach does.
        placements.add(
            new Placement(
                use.lever > 0 && path.isAtEnd(i)
                    ? new OffsetCurve(shape, use.lever, Vector3.Z)
                    : shape,
                scale,
                0));
      }
    }
    use.doubts.forEach(
        doubt ->
            dependants.add(doubt.kind(), () -> "line " + doubt.line(), doubt.dependence(), ids));
    dependants.add(
        "path data in an entity",
        path.element()::place,
        path.isUnread() ? Dependence.NOT_BOUNDED : Dependence.HARMLESS,
        ids);
  }

  @Override
  public List<Dependant> dependants() {
    return dependants.dependants();
  }

  @Override
  public List<String> unread() {
    return unread.phrases();
  }

  @Override
  public List<String> assumptions() {
    if (reading.note().isPresent() || hasTrueSize && reading.dotsPerInch().isEmpty()) {
      return reading.note().stream().toList();
    }
    return List.of(
        hasTrueSize
            ? "The drawing states its own size, so the dots per inch have no effect."
            : "The drawing is in pixels; "
                + Decimals.write(reading.dotsPerInch().orElse(Viewport.DOTS_PER_INCH))
                + " to the inch are "
                + (reading.dotsPerInch().isPresent() ? "taken, as asked." : "assumed."));
  }

  @Override
  public List<SplineEntity> splines() {
    return List.copyOf(splines.values());
  }

  @Override
  public List<Placement> placements() {
    return placements;
  }

  @Override
  public List<Double> units() {
    double[] unit = rendering.rootUnits().map().applyToVector(1, 0);
    return List.of(Double.valueOf(Decimals.write(unit[0], UNIT_DIGITS)));
  }

  @Override
  public double sizeMm() {
    return Figure.sizeOf(scene().figures().stream());
  }

  @Override
  public List<String> warnings() {
    Tally faults = new Tally();
    paths.stream()
        .filter(path -> !path.fault().isEmpty() && !path.isUnread())
        .forEach(
            path ->
                faults.add(
                    "A path is taken to end at its first fault, as viewers take it", path::fault));
    return Stream.concat(faults.sentences().stream(), rendering.warnings().stream()).toList();
  }

  @Override
  public Scene scene() {
    return rendering.scene();
  }

  @Override
  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    int at = 0;
    for (SvgPath path : paths) {
      Element.Attribute data = path.element().attributes().get("d");
      entries.add(
          Entry.fixed(
              "",
              "the text before path " + path.number() + " (line " + path.element().line() + ")",
              text.substring(at, data.start())));
      at = data.end() - path.rest().replaceFirst("^[a-zA-Z](?=[\\s,]*+[-+.\\d])", "").length();
      for (int i = 0; i < path.segments().size(); i++) {
        Segment segment = path.segments().get(i);
        double[] xy = segment.coordinates();
        Entry.Payload payload =
            splines.containsKey(path.id(i))
                ? new Entry.OfSpline(splines.get(path.id(i)))
                : segment.kind() == 'L'
                    ? new Entry.OfLines(Affine.IDENTITY.applyToAll(2, xy))
                    : segment
                        .curve()
                        .filter(curve -> curve instanceof EllipticArc arc && arc.isCircular())
                        .<Entry.Payload>map(arc -> new OfArcs(List.of(arc), false))
                        .orElse(new Entry.Fixed());
        entries.add(
            new Entry(
                "",
                "line " + path.element().line() + ", " + path.id(i),
                (segment.isBezier() ? "" : segment.kind())
                    + Arrays.toString(xy)
                    + Arrays.toString(segment.arc()),
                "",
                payload));
      }
    }
    entries.add(Entry.fixed("", "the text after the last path", text.substring(at)));
    return entries;
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty) {
    Splices splices = new Splices(bytes);
    for (SvgPath path : paths) {
      keepFault(path, replacements, splices);
      for (int i = 1; i < path.segments().size(); i++) {
        Segment segment = path.segments().get(i);
        Replacement replacement = replacements.get(path.id(i));
        boolean afterReplaced = replacements.containsKey(path.id(i - 1));
        if (replacement != null) {
          splices.replace(segment.start(), segment.end(), () -> Commands.of(segment, replacement));
        } else if (afterReplaced && "ST".indexOf(segment.kind()) >= 0) {
          splices.replace(segment.start(), segment.end(), segment::explicit);
        } else if (needsLetter(path, i, replacements)) {
          splices.replace(
              segment.start(), segment.numbers(), () -> String.valueOf(segment.letter()));
        }
      }
    }
    return new Rewrite(splices::writeTo);
  }

  /**
   * Numbers after a fault must stay too few for their command, which new segments may not share.
   */
  private static void keepFault(
      SvgPath path, Map<String, Replacement> replacements, Splices splices) {
    int last = path.segments().size() - 1;
    if (path.rest().matches("(?s)[\\s,]*+[-+.\\d].*")
        && (replacements.containsKey(path.id(last))
            || replacements.containsKey(path.id(last - 1)))) {
      Segment segment = path.segments().get(last);
      splices.replace(segment.end(), segment.end(), () -> String.valueOf(segment.letter()));
    }
  }

  /** A repeat loses its command if the segment before it was written anew. */
  private boolean needsLetter(SvgPath path, int index, Map<String, Replacement> replacements) {
    boolean repeat = !Character.isLetter(text.charAt(path.segments().get(index).numbers()));
    return repeat
        && (replacements.containsKey(path.id(index - 1))
            || replacements.containsKey(path.id(index - 2))
                && "ST".indexOf(path.segments().get(index - 1).kind()) >= 0);
  }
}
