package dev.stepdown.geometry.parametric;

/** A point of a surface with its two first derivatives. */
public record Tangents(Vector3 point, Vector3 alongU, Vector3 alongV) {}
