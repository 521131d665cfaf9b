package dev.stepdown.format.svg.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A path element and its commands.
 *
 * @param fault why its data could not be read to the end; empty if it could
 * @param rest the data from there on
 */
record SvgPath(int number, Element element, List<Segment> segments, String fault, String rest) {
  /**
   * Rounded coordinates bend a smooth joint by a few degrees. Near half a turn, free tangents could
   * cross.
   */
  private static final double LEAST_CORNER_RADIANS = Math.toRadians(15);

  static SvgPath read(int number, Element element, String text) throws FormatException {
    Element.Attribute data = element.attributes().get("d");
    PathData.Read read =
        PathData.parse(
            text,
            data.start(),
            data.end(),
            at ->
                "line "
                    + (element.line()
                        + XmlScanner.lineEnds(text, text.lastIndexOf('<', data.start()), at))
                    + ", path "
                    + number);
    List<Segment> segments = read.segments();
    return new SvgPath(
        number,
        element,
        segments,
        read.fault(),
        read.fault().isEmpty()
            ? ""
            : text.substring(
                segments.isEmpty() ? data.start() : segments.get(segments.size() - 1).end(),
                data.end()));
  }

  /** Tells whether an entity, which a viewer expands, holds a part of its data. */
  boolean isUnread() {
    return rest.contains("&");
  }

  /** Tells whether a segment's tangent sets the direction of a marker at an end of the path. */
  boolean isAtEnd(int index) {
    return index == 1
        || index == segments.size() - 1
        || index == segments.size() - 2 && segments.get(index + 1).kind() == 'Z';
  }

  String id(int segment) {
    return "path " + number + " segment " + (segment + 1);
  }

  Set<SplineEntity.Trait> traits(int index) {
    Set<SplineEntity.Trait> traits =
        EnumSet.of(
            SplineEntity.Trait.SPLITTABLE,
            SplineEntity.Trait.HAS_POLYLINE_FORM,
            SplineEntity.Trait.HAS_ARC_FORM,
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
