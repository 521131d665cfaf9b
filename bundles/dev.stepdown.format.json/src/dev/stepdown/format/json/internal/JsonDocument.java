package dev.stepdown.format.json.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.Window;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.format.json.internal.SplineMembers.Member;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedSurface;
import dev.stepdown.model.reading.Dependence;
import dev.stepdown.model.reading.JsonValue;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The curves or surfaces of one shape, whose unit is taken to be the millimetre. */
final class JsonDocument implements Document {
  private final byte[] bytes;
  private final String text;
  private final Map<SplineEntity, Stored> stored = new IdentityHashMap<>();
  private final List<SplineEntity> splines = new ArrayList<>();
  private final List<Placement> placements = new ArrayList<>();
  private final Scene.Builder scene = new Scene.Builder();
  private final Tally dependants = new Tally();
  private final Tally unread = new Tally();

  /** What is kept of a spline's JSON. Its parsed values take ten times the file's size. */
  private record Stored(List<Member> members, StoredForm form) {}

  JsonDocument(byte[] bytes) throws FormatException {
    this.bytes = bytes;
    text = new String(bytes, ISO_8859_1);
    JsonValue shape = JsonValue.parse(text.replaceFirst("\\x1a\\z", "")).get("shape");
    String type = shape.text("type");
    if (!type.equals("curve") && !type.equals("surface")) {
      throw shape.error("only the types curve and surface can be read, not '" + type + "'");
    }
    int number = 0;
    for (JsonValue node : shape.get("data").items()) {
      SplineEntity entity = add(type + " " + ++number, node);
      placements.add(Placement.loose(entity.stored(), 1));
      Primitive geometry = Primitive.of(entity.spline());
      if (entity.spline() instanceof SplineSurface surface && node.optional("trims").isPresent()) {
        geometry =
            new TrimmedSurface(
                surface, loops(entity, node.get("trims").get("data").items()), List.of());
      }
      scene.add(new Figure(entity.id(), entity.name(), "", geometry), node::place);
    }
  }

  private SplineEntity add(String id, JsonValue node) throws FormatException {
    SplineEntity entity =
        new SplineEntity(id, node.text("name"), node.line(), SplineMembers.read(node))
            .with(SplineEntity.Trait.WEIGHTS_STORED, SplineMembers.storesWeights(node));
    splines.add(entity);
    stored.put(
        entity,
        new Stored(
            SplineMembers.locate(node, entity.spline()),
            SplineMembers.formOf(node, entity.spline())));
    return entity;
  }

  /** A trim cuts away its inside, unless it is reversed. */
  private List<List<SplineCurve>> loops(SplineEntity surface, List<JsonValue> trims)
      throws FormatException {
    List<List<SplineCurve>> loops = new ArrayList<>();
    List<Surface> readings = readings(surface);
    for (JsonValue trim : trims) {
      List<SplineCurve> curves = new ArrayList<>();
      for (JsonValue part : partsOf(trim)) {
        if (part.text("type").equals("spline")) {
          SplineEntity curve =
              add(surface.id() + " trim " + (loops.size() + 1) + "." + (curves.size() + 1), part);

          if (!(curve.spline() instanceof SplineCurve spline)) {
            throw part.error("a trim must be a curve");
          }
          readings.forEach(
              carrier ->
                  placements.add(
                      new Placement(
                          new Trim((Curve) curve.stored(), carrier, Parametrisation.SAME), 1, 0)));
          curves.add(spline);
        } else if (!part.text("type").equals("freeform")) {
          unread.add("a trim of the type '" + part.text("type") + "'", part::place);
        }
      }
      loops.add(curves);
    }
    if (!trims.isEmpty()
        && trims.stream().noneMatch(trim -> trim.text("reversed").matches("1|true"))) {
      Window all = Window.of((SplineSurface) surface.spline());
      loops.add(0, List.of(new Polyline(all.outline()).toSpline()));
    }
    // A rewrite clamps the knots, and NURBS-Python would then scale other ones to 0 and 1.
    if (!trims.isEmpty()
        && !surface.spline().knotVectors().stream().allMatch(KnotVector::isClamped)) {
      dependants.add(
          "a trim on unclamped knots",
          trims.get(0)::place,
          Dependence.NOT_BOUNDED,
          List.of(surface.id()));
    }
    return loops;
  }

  private static List<JsonValue> partsOf(JsonValue trim) throws FormatException {
    if (!trim.text("type").equals("container")) {
      return List.of(trim);
    }
    List<JsonValue> parts = new ArrayList<>();
    for (JsonValue part : trim.get("data").items()) {
      parts.addAll(partsOf(part));
    }
    return parts;
  }

  /**
   * NURBS-Python scales a surface's knots to run from 0 to 1 and leaves its trims alone; other
   * readers scale neither. The tolerance holds for both.
   */
  private static List<Surface> readings(SplineEntity entity) {
    StoredSurface stored = (StoredSurface) entity.stored();
    SplineSurface own = stored.basis().toSpline();
    SplineSurface scaled =
        SplineSurface.of(unit(own.knotsU()), unit(own.knotsV()), own.dimension(), own.coordinates())
            .withWeights(own.weights());
    return List.of(stored, StoredSurface.of(stored.source(), scaled));
  }

  private static KnotVector unit(KnotVector knots) {
    double[] all = knots.toArray();
    return KnotVector.of(
        knots.degree(),
        Arrays.stream(all).map(t -> (t - all[0]) / (all[all.length - 1] - all[0])).toArray());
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
  public List<SplineEntity> splines() {
    return splines;
  }

  @Override
  public List<Placement> placements() {
    return placements;
  }

  @Override
  public Scene scene() {
    return scene.build();
  }

  @Override
  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    List<Member> changeable = new ArrayList<>();
    for (SplineEntity entity : splines) {
      List<Member> own = stored.get(entity).members();
      String values =
          own.stream()
              .map(member -> text.substring(member.start(), member.end()))
              .collect(Collectors.joining());
      entries.add(
          new Entry(
              entity.id(),
              entity.place(),
              values,
              "",
              new Entry.OfSpline(entity),
              stored.get(entity).form()));
      changeable.addAll(own);
    }
    changeable.sort(Comparator.comparingInt(Member::start));
    int at = 0;
    for (Member member : changeable) {
      entries.add(
          Entry.fixed(
              "", "the text up to line " + member.line(), text.substring(at, member.start())));
      at = member.end();
    }
    entries.add(Entry.fixed("", "the text after the last spline", text.substring(at)));
    return entries;
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty) {
    Splices splices = new Splices(bytes);
    for (SplineEntity entity : splines) {
      if (replacements.containsKey(entity.id())) {
        Map<String, String> written = SplineMembers.write(replacements.get(entity.id()).spline());
        for (Member member : stored.get(entity).members()) {
          String json = written.get(member.name());
          splices.replace(member.start(), member.end(), () -> json);
        }
      }
    }
    return new Rewrite(splices::writeTo);
  }
}
