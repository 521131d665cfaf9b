/** A model as a set of points, and the search for the nearest of them. */
package dev.stepdown.quality.points;
