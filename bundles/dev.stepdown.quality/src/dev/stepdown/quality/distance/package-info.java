/** The distance between two models as sets of points. */
package dev.stepdown.quality.distance;
