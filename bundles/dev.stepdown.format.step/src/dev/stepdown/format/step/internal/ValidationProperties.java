package dev.stepdown.format.step.internal;

/** The volumes, areas and centroids that a file states so that a receiver can check its import. */
final class ValidationProperties {
  static final String NAME = "geometric validation property";
}
