/**
 * Where faces meet: how wide and how sharp each join is, and how that follows a change of the
 * splines there. All of it is measured at samples, and none is proven. The package is provisional.
 */
package dev.stepdown.conform.stations;
