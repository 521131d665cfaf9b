package dev.stepdown.format.svg.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.Extent;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Placement;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Shape;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.Workers;
import dev.stepdown.exchange.reading.Dependence;
import dev.stepdown.exchange.reading.Tally;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A drawing, each of whose quadratic and cubic segments is a spline. */
final class SvgDocument implements Document {
  /** Enough of a segment's size for what {@link SplineEntity.Trait#ROUNDED_TO_SIZE} allows. */
  private static final int DIGITS = 10;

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

  SvgDocument(byte[] bytes) throws FormatException {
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
    try {
      doubts.findInElements(FONT_SIZE.matcher(text).find());
      hasTrueSize = Viewport.hasTrueSize(tree.root());
    } catch (IllegalArgumentException e) {
      throw new FormatException(tree.root().place(), "a number in it is too large");
    }
    doubts.addUnread(unread);
    scanner.outside().forEach(place -> unread.add("an entity that is not expanded", () -> place));
    rendering = new Rendering(tree, byElement, doubts);
    paths.forEach(this::addSplines);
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
      if (path.segments().get(i).isBezier()) {
        SplineCurve curve = SplineCurve.bezier(2, path.segments().get(i).coordinates());
        ids.add(path.id(i));
        splines.put(
            path.id(i),
            new SplineEntity(
                path.id(i),
                path.element().label(),
                path.element().line(),
                curve,
                curve,
                path.traits(i)));
        Shape shape = new Shape.Stored(path.id(i));
        // A marker that turns with an end swings as an offset of its reach does.
        placements.add(
            new Placement(
                use.lever > 0 && path.isAtEnd(i) ? new Shape.Offset(shape, use.lever) : shape,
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
    return hasTrueSize
        ? List.of()
        : List.of("The drawing is in pixels; 96 to the inch are assumed.");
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
    return List.of(Double.valueOf(Decimals.write(unit[0], DIGITS)));
  }

  @Override
  public double sizeMm() {
    Extent extent = new Extent();
    scene()
        .figures()
        .forEach(figure -> extent.add(((Geometry.Curve) figure.placed()).toSpline(), 1));
    return extent.diagonal();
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
            segment.isBezier()
                ? new Entry.OfSpline(splines.get(path.id(i)))
                : segment.kind() == 'L'
                    ? new Entry.OfLines(Affine.IDENTITY.applyToAll(2, xy))
                    : new Entry.Fixed();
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
    Splices splices = new Splices(bytes, Workers.ONE);
    for (SvgPath path : paths) {
      keepFault(path, replacements, splices);
      for (int i = 1; i < path.segments().size(); i++) {
        Segment segment = path.segments().get(i);
        Replacement replacement = replacements.get(path.id(i));
        boolean afterReplaced = replacements.containsKey(path.id(i - 1));
        if (replacement != null) {
          splices.replace(segment.start(), segment.end(), () -> commands(segment, replacement));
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

  /** The end point is written exactly, since relative commands go on from it. */
  private static String commands(Segment segment, Replacement replacement) {
    // Each power of ten by which a segment is further from the origin than it is long takes a digit
    // more.
    Box box = Box.around(2, segment.coordinates());
    int digits =
        DIGITS
            + (int)
                Math.min(7, Math.max(0, Math.ceil(StrictMath.log10(box.reach() / box.diagonal()))));
    List<String> words = new ArrayList<>();
    for (Spline piece : replacement.pieces()) {
      for (SplineCurve bezier : ((SplineCurve) piece).bezierPieces()) {
        for (int i = 2; i < 2 * bezier.poleCount(); i++) {
          words.add(
              (i == 2 ? String.valueOf(" LQC".charAt(bezier.degree())) : " ")
                  + Decimals.write(bezier.pole(i / 2)[i % 2], digits));
        }
      }
    }
    for (int back = 1; back <= 2; back++) {
      int index = words.size() - back;
      words.set(
          index,
          words.get(index).charAt(0)
              + Decimals.write(segment.poles().get(segment.poles().size() - back)));
    }
    return String.join("", words);
  }
}
