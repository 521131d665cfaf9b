package dev.stepdown.reduce;

import dev.stepdown.geometry.Deviation;
import java.util.Optional;

/**
 * The result of a degree reduction.
 *
 * @param deviation its distance from the original at equal parameters
 * @param turn the turn of its tangent or normal in radians, if the goal limits that
 * @param exact true if it is the same shape to rounding
 * @param method the one that was asked for, or {@code AUTO} where only that can meet the goal and
 *     keep the shape smooth
 */
public record Reduced<S>(
    S spline, Deviation deviation, Optional<Deviation> turn, boolean exact, Method method) {}
