package dev.stepdown.quality.points;

import dev.stepdown.geometry.parametric.Vector3;

/**
 * A point of an element.
 *
 * @param spacing how far the next samples are, or zero if it is none of a row
 */
public record Place(Element element, double u, double v, Vector3 point, double spacing) {}
