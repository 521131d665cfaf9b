/** Immutable B-spline curves and surfaces, their algebra, and proven bounds on their distance. */
package dev.stepdown.geometry;
