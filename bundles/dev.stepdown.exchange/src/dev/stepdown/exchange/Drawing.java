package dev.stepdown.exchange;

import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.geometry.Spline;
import java.util.List;
import java.util.Map;

/**
 * What it takes to draw a model coloured by deviation.
 *
 * @param scene the original
 * @param deviations by the identifier of each rewritten spline
 * @param results what has become of each: a spline, curves end to end with its parameters, or the
 *     parts of a patch
 */
public record Drawing(
    Scene scene, Map<String, DeviationMap> deviations, Map<String, List<Spline>> results) {}
