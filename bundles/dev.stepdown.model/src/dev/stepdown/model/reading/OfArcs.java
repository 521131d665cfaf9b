package dev.stepdown.model.reading;

import dev.stepdown.exchange.format.Entry;
import dev.stepdown.geometry.parametric.PlainCurve;
import java.util.List;

/**
 * The payload of a record of lines and circular arcs, which may stand for a spline of the original.
 *
 * @param segments in order
 * @param isCircle true for a whole circle, which has neither a start nor a direction of its own
 */
public record OfArcs(List<PlainCurve> segments, boolean isCircle) implements Entry.Payload {}
