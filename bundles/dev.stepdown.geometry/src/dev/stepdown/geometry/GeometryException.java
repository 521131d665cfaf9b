package dev.stepdown.geometry;

/**
 * Some numbers make no curve or surface, or the geometry that they make cannot be evaluated. The
 * fault is in the data, so a caller may catch this and name the record. Any other unchecked
 * exception is a bug.
 */
public class GeometryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public GeometryException(String cause) {
    super(cause);
  }
}
