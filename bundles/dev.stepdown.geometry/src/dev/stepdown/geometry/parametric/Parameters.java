package dev.stepdown.geometry.parametric;

/** A place in the domain of a surface. */
public record Parameters(double u, double v) {}
