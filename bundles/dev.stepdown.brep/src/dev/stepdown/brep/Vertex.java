package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.Vector3;

/** A point at which edges meet. */
public record Vertex(Source source, Vector3 point) {}
