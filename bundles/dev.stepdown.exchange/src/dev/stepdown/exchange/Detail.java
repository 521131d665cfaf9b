package dev.stepdown.exchange;

/** How much a result tells. Each level includes those before it, and takes longer. */
public enum Detail {
  /** Sizes and bounds. */
  BRIEF,
  /** The SHA-256 of input and output. */
  CHECKSUMS,
  /** A {@link Survey} of each rewritten spline. */
  SURVEY,
  /** A {@link Drawing} of the model. */
  DRAWING;

  public boolean includes(Detail other) {
    return compareTo(other) >= 0;
  }
}
