package dev.stepdown.exchange.format;

/**
 * A shape in the model, which must stay within the tolerance.
 *
 * @param millimetres model length for one unit of the shape, with the scale of any instance
 * @param looseMm how far its ends may move before it comes apart from what it is joined to;
 *     infinite if it is joined to nothing
 */
public record Placement(Shape shape, double millimetres, double looseMm) {}
