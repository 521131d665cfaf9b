/** Tables of measured points, and the options for making a spline of one. */
package dev.stepdown.exchange.points;
