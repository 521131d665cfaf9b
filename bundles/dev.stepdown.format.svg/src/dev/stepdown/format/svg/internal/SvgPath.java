package dev.stepdown.format.svg.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A path element and its commands. */
record SvgPath(int number, Element element, List<Segment> segments) {
  /**
   * Rounded coordinates bend a smooth joint by a few degrees. Near half a turn, free tangents could
   * cross.
   */
  private static final double LEAST_CORNER_RADIANS = Math.toRadians(15);

  static SvgPath read(int number, Element element, String text) throws FormatException {
    Element.Attribute data = element.attributes().get("d");
    return new SvgPath(
        number,
        element,
        PathData.parse(
            text,
            data.start(),
            data.end(),
            at -> "line " + (1 + XmlScanner.lineEnds(text, 0, at)) + ", path " + number));
  }

  String id(int segment) {
    return "path " + number + " segment " + (segment + 1);
  }

  Set<SplineEntity.Trait> traits(int index) {
    Set<SplineEntity.Trait> traits =
        EnumSet.of(
            SplineEntity.Trait.SPLITTABLE,
            SplineEntity.Trait.HAS_POLYLINE_FORM,
            SplineEntity.Trait.PATH_SEGMENT,
            SplineEntity.Trait.ROUNDED);
    if (isCornerBefore(index)) {
      traits.add(SplineEntity.Trait.CORNER_AT_START);
    }
    if (index + 1 < segments.size() && isCornerBefore(index + 1)) {
      traits.add(SplineEntity.Trait.CORNER_AT_END);
    }
    return traits;
  }

  private boolean isCornerBefore(int index) {
    double[] back = segments.get(index - 1).leg(true);
    double[] ahead = segments.get(index).leg(false);
    double angle =
        StrictMath.atan2(
            Math.abs(back[0] * ahead[1] - back[1] * ahead[0]),
            back[0] * ahead[0] + back[1] * ahead[1]);
    return angle > LEAST_CORNER_RADIANS && angle < Math.PI - LEAST_CORNER_RADIANS;
  }
}
