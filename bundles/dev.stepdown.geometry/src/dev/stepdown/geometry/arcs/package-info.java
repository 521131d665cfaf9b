/** Chains of lines and circular arcs, and the proof of their distance from a curve. */
package dev.stepdown.geometry.arcs;
