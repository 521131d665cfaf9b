package dev.stepdown.quality.distance;

import dev.stepdown.quality.points.Place;

/** A place of one model with the nearest place of the other. */
record Sample(Place place, Place foot, double distance) {}
