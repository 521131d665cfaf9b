package dev.stepdown.exchange.format;

import dev.stepdown.geometry.Spline;

/**
 * A spline as a file stores it.
 *
 * @param id what the format calls it, such as "#40"; unique in the file
 * @param name its label, which may be empty
 * @param line where it starts, counted from 1
 */
public record SplineEntity(String id, String name, int line, Spline spline) {}
