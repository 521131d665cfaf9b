package dev.stepdown.exchange;

import dev.stepdown.fit.Variation;
import java.util.List;

/**
 * A change that takes one curve of a file through given points with the least change of its poles.
 *
 * @param id the curve's identifier
 * @param pins in the curve's own coordinates
 */
public record Reshaping(String id, List<Variation.Pin> pins) {}
