/** Splines from points, curves through pinned points, and curves as one formula. */
package dev.stepdown.fit;
