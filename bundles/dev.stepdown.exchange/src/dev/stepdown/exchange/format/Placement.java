package dev.stepdown.exchange.format;

/**
 * A shape in the model, which must stay within the tolerance.
 *
 * @param millimetres model length for one unit of the shape, with the scale of any instance
 */
public record Placement(Shape shape, double millimetres) {}
