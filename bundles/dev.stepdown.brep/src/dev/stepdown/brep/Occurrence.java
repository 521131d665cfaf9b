package dev.stepdown.brep;

import dev.stepdown.geometry.Affine;

/**
 * A part where it stands in an assembly.
 *
 * @param placement takes the part's millimetres to those of the assembly
 */
public record Occurrence(Part part, Affine placement) {}
