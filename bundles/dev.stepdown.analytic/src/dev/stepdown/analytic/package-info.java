/**
 * Finds planes, cylinders, cones, spheres, tori, lines and conics in splines, and proves their
 * distance.
 */
package dev.stepdown.analytic;
