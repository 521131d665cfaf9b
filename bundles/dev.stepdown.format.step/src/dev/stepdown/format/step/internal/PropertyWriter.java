package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.analysis.Measure;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.format.step.internal.part21.Strings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the volume, the area and the centroid of new parts as validation properties. */
final class PropertyWriter {
  private final Instances out;
  private final String millimetre;
  private final Map<ExplicitPart, Measure> measures = new HashMap<>();
  private final Map<Integer, String> units = new HashMap<>();

  PropertyWriter(Instances out, String millimetre) {
    this.out = out;
    this.millimetre = millimetre;
  }

  /** Takes the instances of the part's shape definition and of its context. */
  void write(ExplicitPart part, String shape, String context) {
    Measure measure = measure(part);
    if (measure.volume() > 0) {
      add(
          "volume",
          shape,
          context,
          out.add(
              "MEASURE_REPRESENTATION_ITEM",
              "'volume measure'",
              "VOLUME_MEASURE(" + SplineWriter.real(measure.volume()) + ")",
              unit(3)));
    }
    if (measure.area() > 0) {
      add(
          "surface area",
          shape,
          context,
          out.add(
              "MEASURE_REPRESENTATION_ITEM",
              "'surface area measure'",
              "AREA_MEASURE(" + SplineWriter.real(measure.area()) + ")",
              unit(2)));
      add(
          "centroid",
          shape,
          context,
          out.namedPoint("'centre point'", measure.centroid().toArray()));
    }
  }

  boolean isEmpty() {
    return units.isEmpty();
  }

  private Measure measure(ExplicitPart part) {
    if (!measures.containsKey(part)) {
      Measure sum = Measure.ZERO;
      for (Body body : part.bodies()) {
        sum = sum.plus(1, ValidationProperties.measure(body));
      }
      for (ExplicitPart.Component each : part.components()) {
        sum = sum.plus(1, measure(each.part()).under(each.placement().toAffine()));
      }
      measures.put(part, sum);
    }
    return measures.get(part);
  }

  private String unit(int power) {
    return units.computeIfAbsent(
        power,
        any ->
            out.add(
                "DERIVED_UNIT",
                List.of(out.add("DERIVED_UNIT_ELEMENT", millimetre, (double) power))));
  }

  private void add(String name, String shape, String context, String item) {
    String quoted = Strings.encode(name);
    out.add(
        "PROPERTY_DEFINITION_REPRESENTATION",
        out.add("PROPERTY_DEFINITION", Strings.encode(ValidationProperties.NAME), quoted, shape),
        out.add("REPRESENTATION", quoted, List.of(item), context));
  }
}
