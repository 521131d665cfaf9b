/** The outline of a flat part, as a cutter needs it. */
package dev.stepdown.drawing.plate;
