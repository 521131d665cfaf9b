/** Outlines in a plane: projecting, chaining, doubles, gaps, nesting and clipping. */
package dev.stepdown.drawing;
