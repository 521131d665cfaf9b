package dev.stepdown.exchange.format;

import dev.stepdown.geometry.Spline;

/**
 * The new form of a spline.
 *
 * @param boundMm how far anything built on it has moved at most, at the scale of its placements
 * @param exact true if it is the same shape to rounding
 */
public record Replacement(Spline spline, double boundMm, boolean exact) {}
