/** Outlines in a plane: chaining, doubles, gaps and clipping. */
package dev.stepdown.exchange.drawing;
