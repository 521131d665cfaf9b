package dev.stepdown.format.step.internal.part21;

/** The kinds of token in an ISO 10303-21 file. */
public enum Token {
  KEYWORD,
  REFERENCE,
  NUMBER,
  STRING,
  /** An enumeration, a binary, a resource, or one of the marks for an omitted value. */
  OTHER,
  OPEN,
  CLOSE,
  COMMA,
  EQUALS,
  SEMICOLON,
  END
}
