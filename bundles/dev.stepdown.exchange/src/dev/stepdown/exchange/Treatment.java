package dev.stepdown.exchange;

/** What a conversion in place does with a spline that breaks a rule. */
public enum Treatment {
  /** It is replaced by one spline. */
  REWRITE,
  /** It is split, with the edges and faces on it, and its pieces are rewritten if need be. */
  SPLIT,
  /** It would have to be split, which cannot be done in this file, so the conversion fails. */
  REFUSE
}
