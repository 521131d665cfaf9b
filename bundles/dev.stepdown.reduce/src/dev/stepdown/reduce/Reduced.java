package dev.stepdown.reduce;

import dev.stepdown.geometry.Deviation;

/**
 * The result of a degree reduction.
 *
 * @param deviation its distance from the original at equal parameters
 * @param exact true if it is the same shape to rounding, only written in a lower degree
 * @param method the one that was asked for, or {@code AUTO} where only that keeps a surface smooth
 */
public record Reduced<S>(S spline, Deviation deviation, boolean exact, Method method) {}
