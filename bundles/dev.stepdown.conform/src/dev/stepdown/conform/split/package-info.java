package dev.stepdown.conform.split;

/** Splitting in place: which splines a target needs split, and the file in which they are. */
