/**
 * The classical reductions of single Bézier curves, rectangles and triangles, and of meshes of
 * them.
 *
 * <p>They follow Hu, Sun, Jin and Wang, "Approximate degree reduction of Bézier curves" (1998), and
 * Chen and Wang's papers of 2000 on the generalized inverse and on end-point interpolation.
 * Rational shapes are reduced in homogeneous coordinates.
 */
package dev.stepdown.reduce.bezier;
