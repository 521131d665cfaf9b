package dev.stepdown.model.reading;

/** How a kind of construction follows the splines that it depends on. */
public enum Dependence {
  /** The reader's placements bound its movement. */
  BOUNDED,
  /** It describes or decorates the model, and is no part of its shape. */
  HARMLESS,
  /** It can move further than its splines, by an amount that nothing bounds. */
  NOT_BOUNDED,
  /** The reader has never heard of it. */
  UNKNOWN;

  /** Tells whether a bound on the splines is one on the model in spite of it. */
  public boolean isCovered() {
    return this == BOUNDED || this == HARMLESS;
  }
}
