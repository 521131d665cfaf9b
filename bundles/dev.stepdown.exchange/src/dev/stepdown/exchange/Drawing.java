package dev.stepdown.exchange;

import dev.stepdown.exchange.scene.Scene;
import java.util.Map;

/**
 * What it takes to draw a model coloured by deviation.
 *
 * @param scene the original
 * @param deviations by the identifier of each rewritten spline
 */
public record Drawing(Scene scene, Map<String, DeviationMap> deviations) {}
