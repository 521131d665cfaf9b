package dev.stepdown.model;

import java.util.Arrays;
import java.util.Locale;

/** The application protocol of a new STEP file. */
public enum StepSchema {
  AP203,
  AP214,
  AP242;

  /** Reads a name such as "ap242", in either case. */
  public static StepSchema parse(String text) {
    return Arrays.stream(values())
        .filter(schema -> schema.name().equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("the schema must be ap203, ap214 or ap242"));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
