/**
 * What is worked out from a model: parameter curves, areas, volumes and defects. It is provisional.
 */
package dev.stepdown.brep.analysis;
