package dev.stepdown.format.svg.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stepdown.exchange.format.Decimals;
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
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A drawing, each of whose quadratic and cubic segments is a spline. */
final class SvgDocument implements Document {
  /** Enough for what {@link SplineEntity.Trait#ROUNDED} allows. */
  private static final int DIGITS = 10;

  private static final Pattern STYLED_TRANSFORM =
      Pattern.compile("(?<![-\\w])transform\\s*+:\\s*+(?!none)");

  private final byte[] bytes;
  private final String text;
  private final List<SvgPath> paths = new ArrayList<>();
  private final Map<Element, SvgPath> byElement = new IdentityHashMap<>();
  private final Map<String, Element> byId = new HashMap<>();
  private final Map<String, SplineEntity> splines = new LinkedHashMap<>();
  private final List<Placement> placements = new ArrayList<>();
  private final Rendering rendering;

  SvgDocument(byte[] bytes) throws FormatException {
    this.bytes = bytes;
    text = new String(bytes, ISO_8859_1);
    Element root = new XmlScanner(text).root();
    index(root);
    rendering = new Rendering(root, byElement, byId);
    for (SvgPath path : paths) {
      for (int i = 0; i < path.segments().size(); i++) {
        if (path.segments().get(i).isBezier()) {
          SplineCurve curve = SplineCurve.bezier(2, path.segments().get(i).coordinates());
          splines.put(
              path.id(i),
              new SplineEntity(
                  path.id(i),
                  path.element().label(),
                  path.element().line(),
                  curve,
                  curve,
                  path.traits(i)));
          placements.add(new Placement(new Shape.Stored(path.id(i)), rendering.scale(path), 0));
        }
      }
    }
  }

  private void index(Element element) throws FormatException {
    byId.putIfAbsent(element.get("id"), element);
    if (element.tag().equals("path") && element.attributes().containsKey("d")) {
      paths.add(SvgPath.read(paths.size() + 1, element, text));
      byElement.put(element, paths.get(paths.size() - 1));
    }
    for (Element child : element.children()) {
      index(child);
    }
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
    double[] unit = rendering.page().map().applyToVector(1, 0);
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
    return STYLED_TRANSFORM.matcher(text).find()
        ? List.of(
            "Transforms in CSS are not applied, so the tolerance holds at the scale without them.")
        : List.of();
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
      at = data.end();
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
    List<String> words = new ArrayList<>();
    for (Spline piece : replacement.pieces()) {
      for (SplineCurve bezier : ((SplineCurve) piece).bezierPieces()) {
        for (int i = 2; i < 2 * bezier.poleCount(); i++) {
          words.add(
              (i == 2 ? String.valueOf(" LQC".charAt(bezier.degree())) : " ")
                  + Decimals.write(bezier.pole(i / 2)[i % 2], DIGITS));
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
