/**
 * Curves and surfaces of every kind that CAD files have, with their derivatives and their
 * inversion. All are immutable and compare by value. The package is provisional, and exported only
 * to Stepdown's own bundles.
 */
package dev.stepdown.geometry.parametric;
