package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Substitution;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.brep.analysis.Measure;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The volumes, areas and centroids that a file states so that a receiver can check its import. Each
 * changes as much as the measured one does, so it keeps its unit and the sender's way of measuring.
 */
final class ValidationProperties {
  static final String NAME = "geometric validation property";

  /** Receivers accept half a per cent, so a fiftieth of that is not worth changing a record for. */
  private static final double NOTICEABLE = 1e-4;

  /**
   * Following edges within this share of a body's size errs less than that, and alike before and
   * after.
   */
  private static final double ENOUGH_SHARE = 1e-5;

  private final Part21File file;
  private final Contexts contexts;
  private final ProductStructure products;
  private final IntFunction<Part> parts;
  private final List<Stated> stated = new ArrayList<>();

  /** An item with the numbers of a measure, which is that of a part, or of one instance of it. */
  private record Stated(
      int item, int representation, Part part, Affine placement, Optional<String> body) {}

  ValidationProperties(
      Part21File file,
      Contexts contexts,
      ProductStructure products,
      ProductData data,
      IntFunction<Part> parts) {
    this.file = file;
    this.contexts = contexts;
    this.products = products;
    this.parts = parts;
    Map<Integer, Integer> shapes = products.shapes();
    for (int link :
        file.recordsWhere(types -> types.contains("PROPERTY_DEFINITION_REPRESENTATION"))) {
      int[] ends = file.references(link);
      if (ends.length == 2
          && data.text(OptionalInt.of(ends[0]), 0).replace('_', ' ').equalsIgnoreCase(NAME)) {
        add(ends[0], ends[1], shapes, data);
      }
    }
  }

  /**
   * A property leads to its product or usage through their shape, and perhaps an aspect of that.
   */
  private void add(
      int property, int representation, Map<Integer, Integer> shapes, ProductData data) {
    int owner = property;
    Optional<String> body = Optional.empty();
    for (int step = 0;
        step < 4
            && !shapes.containsKey(owner)
            && products.placementOf(owner).isEmpty()
            && file.references(owner).length > 0;
        step++) {
      owner = file.references(owner)[0];
      body =
          file.is(owner, "SHAPE_ASPECT")
              ? Optional.of(products.itemOfAspect(owner).map(file::id).orElse(""))
              : body;
    }
    List<Stated> owners = new ArrayList<>();
    if (shapes.containsKey(owner)) {
      owners.add(
          new Stated(0, representation, parts.apply(shapes.get(owner)), Affine.IDENTITY, body));
    } else if (products.placementOf(owner).isPresent()
        && shapes.containsKey(file.references(owner)[0])) {
      String id = file.id(products.placementOf(owner).getAsInt());
      parts.apply(shapes.get(file.references(owner)[0])).components().stream()
          .filter(each -> each.source().id().equals(id))
          .forEach(
              each ->
                  owners.add(
                      new Stated(
                          0, representation, each.part(), each.placement(), Optional.empty())));
    }
    for (int item : file.references(representation)) {
      boolean centroid =
          file.is(item, "CARTESIAN_POINT")
              && data.text(OptionalInt.of(representation), 0)
                  .toLowerCase(Locale.ROOT)
                  .contains("centroid");
      if (centroid || says(item, "VOLUME_MEASURE") || says(item, "AREA_MEASURE")) {
        owners.forEach(
            each ->
                stated.add(new Stated(item, representation, each.part, each.placement, each.body)));
      }
    }
  }

  private boolean says(int item, String type) {
    return file.is(item, "MEASURE_REPRESENTATION_ITEM")
        && file.raw(file.start(item), file.end(item))
            .replaceAll("\\s", "")
            .toUpperCase(Locale.ROOT)
            .contains(type + "(");
  }

  private List<Value> numbersOf(int item) throws FormatException {
    Instance instance = file.instance(item);
    return file.is(item, "CARTESIAN_POINT")
        ? instance.part("CARTESIAN_POINT").get(-1).list()
        : List.of(instance.part("MEASURE_WITH_UNIT").get(-2));
  }

  /** Changes those that some new splines put noticeably out, and returns how many they are. */
  int update(Map<String, Replacement> replacements, Splices edits) throws FormatException {
    Substitution changed =
        new Substitution(id -> Optional.ofNullable(replacements.get(id)).map(Replacement::spline));
    Map<Part, List<Gauged>> bodies = new HashMap<>();
    Measures before = new Measures(bodies, UnaryOperator.identity());
    Measures after = new Measures(bodies, changed::in);
    Set<Integer> done = new HashSet<>();
    for (Stated each : stated) {
      double[] drift = driftOf(each, after);
      double[] wanted = driftOf(each, before);
      List<Value> numbers = numbersOf(each.item);
      if (Vectors.distance(drift, wanted)
              > NOTICEABLE * (drift.length == 1 ? 1 : Math.sqrt(before.of(each).area()))
          && done.add(each.item)) {
        for (int i = 0; i < numbers.size(); i++) {
          double old = numbers.get(i).number();
          String text =
              SplineWriter.real(
                  drift.length == 1
                      ? old * StrictMath.exp(wanted[0] - drift[0])
                      : old
                          + (wanted[i] - drift[i])
                              / contexts.unitsOf(each.representation).millimetres());
          edits.replace(numbers.get(i).start(), numbers.get(i).end(), () -> text);
        }
      }
    }
    return done.size();
  }

  /** Returns how far a stated measure is from the true one: as a logarithm, or in millimetres. */
  private double[] driftOf(Stated each, Measures measures) throws FormatException {
    Measure measure = measures.of(each);
    List<Value> numbers = numbersOf(each.item);
    if (numbers.size() == 1) {
      return new double[] {
        StrictMath.log(
            numbers.get(0).number()
                / (says(each.item, "VOLUME_MEASURE") ? measure.volume() : measure.area()))
      };
    }
    Vector3 at = Vector3.of(SplineReader.point(file.instance(each.item)));
    return at.times(contexts.unitsOf(each.representation).millimetres())
        .minus(measure.centroid())
        .toArray();
  }

  /**
   * Returns the items as a comparison takes them: their numbers may change, but not their drift.
   */
  Map<Integer, Entry> entries() throws FormatException {
    Measures measures = new Measures(new HashMap<>(), UnaryOperator.identity());
    Map<Integer, Entry> entries = new HashMap<>();
    for (Stated each : stated) {
      List<Value> numbers = numbersOf(each.item);
      String kept =
          file.raw(file.start(each.item), numbers.get(0).start())
              + file.raw(numbers.get(numbers.size() - 1).end(), file.end(each.item));
      entries.put(
          each.item,
          new Entry("", "", "", kept, new Entry.OfMeasure(() -> relativeDriftOf(each, measures))));
    }
    return entries;
  }

  private double[] relativeDriftOf(Stated each, Measures measures) {
    try {
      double[] drift = driftOf(each, measures);
      return drift.length == 1
          ? drift
          : Vectors.scaled(1 / Math.sqrt(measures.of(each).area()), drift);
    } catch (FormatException noNumber) {
      return new double[] {Double.NaN};
    }
  }

  /**
   * A body with a survey that remembers its faces, so that only changed ones are measured again.
   */
  private record Gauged(Body body, BodySurvey.Quick quick) {
    Gauged(Body body) {
      this(body, new BodySurvey.Quick(ENOUGH_SHARE * Body.sizeOf(List.of(body))));
    }

    Measure after(UnaryOperator<Body> change) {
      BodySurvey survey = quick.of(change.apply(body));
      return Measure.ZERO.plus(survey.flaws().isEmpty() ? 1 : Double.NaN, survey.measure());
    }
  }

  /** Measures each part once. What cannot be measured whole comes out as no number. */
  private static final class Measures {
    private final Map<Part, Measure> known = new HashMap<>();
    private final UnaryOperator<Body> change;

    private final Map<Part, List<Gauged>> bodies;

    Measures(Map<Part, List<Gauged>> bodies, UnaryOperator<Body> change) {
      this.bodies = bodies;
      this.change = change;
    }

    private Stream<Gauged> bodiesOf(Part part) {
      return bodies
          .computeIfAbsent(part, any -> part.readBodies().stream().map(Gauged::new).toList())
          .stream();
    }

    Measure of(Stated each) {
      return each.body
          .map(id -> sum(bodiesOf(each.part).filter(one -> one.body.source().id().equals(id))))
          .orElseGet(() -> of(each.part).under(each.placement));
    }

    private Measure of(Part part) {
      if (!known.containsKey(part)) {
        Measure sum = sum(bodiesOf(part));
        for (Occurrence each : part.components()) {
          sum = sum.plus(1, of(each.part()).under(each.placement()));
        }
        known.put(part, sum);
      }
      return known.get(part);
    }

    private Measure sum(Stream<Gauged> some) {
      return some.map(one -> one.after(change))
          .reduce(Measure.ZERO, (sum, each) -> sum.plus(1, each));
    }
  }

  static Measure measure(Body body) {
    return new Gauged(body).after(UnaryOperator.identity());
  }
}
