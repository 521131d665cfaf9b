package dev.stepdown.brep;

/**
 * One thing in a file that a model has no place for.
 *
 * @param kind in the plural, such as "points"
 */
public record Omission(String kind, Role role) {
  public static final Omission TRIMMING = of("trimming of faces");

  public static final Omission INEXACT_CURVE = of("offset, endless or parameter curves");

  /** Only an output of loose figures lacks these; one of parts finds out for itself. */
  public static final Omission COLOURS = ofStyle("colours");

  public static final Omission ASSEMBLY = ofStyle("the assembly tree");

  public static final Omission VALIDATION = ofStyle("validation properties");

  /** What it would have been to a viewer. */
  public enum Role {
    CONTENT,
    /** It says only how other things look or are arranged. */
    STYLE,
    HIDDEN
  }

  public static Omission of(String kind) {
    return new Omission(kind, Role.CONTENT);
  }

  public static Omission ofStyle(String kind) {
    return new Omission(kind, Role.STYLE);
  }

  public Omission with(Appearance appearance) {
    return appearance.visible() ? this : new Omission(kind, Role.HIDDEN);
  }
}
