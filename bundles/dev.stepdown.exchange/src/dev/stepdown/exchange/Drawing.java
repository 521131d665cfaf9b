package dev.stepdown.exchange;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.geometry.Spline;
import java.util.List;
import java.util.Map;

/**
 * What it takes to draw a model coloured by deviation.
 *
 * @param document the one whose splines were rewritten: the input, or what was made of it on the
 *     way
 * @param deviations by the identifier of each rewritten spline
 * @param results what has become of each: a spline, curves end to end with its parameters, or the
 *     parts of a patch
 * @param joins the worst gaps and kinks
 */
public record Drawing(
    Document document,
    Map<String, DeviationMap> deviations,
    Map<String, List<Spline>> results,
    List<Finding> joins) {}
