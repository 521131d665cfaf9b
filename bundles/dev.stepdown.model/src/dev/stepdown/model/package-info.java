/**
 * What a conversion needs of a file, as views of its model: placements, anchors, edges and the
 * scene. The package is provisional, and is for Stepdown's own formats.
 */
package dev.stepdown.model;
