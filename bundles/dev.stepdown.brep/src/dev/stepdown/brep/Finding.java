package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.Vector3;
import java.util.Optional;

/**
 * What has been found of a model by one criterion, and where. A number that does not apply is NaN.
 *
 * @param element such as "line 12, #40"; empty for the whole model
 * @param point in the millimetres of the part; a check gives it in those of the world, where the
 *     part is first placed
 * @param fails in a check, whether it is an error and not only a warning
 * @param before the value before a conversion
 */
public record Finding(
    Criterion criterion,
    Optional<Part> part,
    String element,
    Optional<Vector3> point,
    double before,
    double value,
    double limit,
    boolean fails,
    String cause) {
  /** Returns a fault of a record that has no measure. */
  public static Finding of(Criterion criterion, Source source) {
    return fault(criterion, source.toString(), criterion.cause());
  }

  /** Returns why a record is left out. */
  public static Finding unreadable(String element, String cause) {
    return fault(Criterion.UNREADABLE, element, cause);
  }

  private static Finding fault(Criterion criterion, String element, String cause) {
    return new Finding(
        criterion,
        Optional.empty(),
        element,
        Optional.empty(),
        Double.NaN,
        Double.NaN,
        Double.NaN,
        true,
        cause);
  }

  /** Returns a figure of the whole model. */
  public static Finding of(
      Criterion criterion, double before, double value, double limit, boolean fails) {
    return new Finding(
        criterion, Optional.empty(), "", Optional.empty(), before, value, limit, fails, "");
  }

  /** Returns a value at a place, with no limit. */
  public static Finding at(Criterion criterion, String element, Vector3 point, double value) {
    return of(criterion, Double.NaN, value, Double.NaN, false).at(Optional.empty(), element, point);
  }

  public Finding at(Optional<Part> newPart, String newElement, Vector3 newPoint) {
    return new Finding(
        criterion, newPart, newElement, Optional.of(newPoint), before, value, limit, fails, cause);
  }

  /** Names the part and the element. */
  public String place() {
    return Part.placeIn(part.map(Part::name).orElse(""), element);
  }

  @Override
  public String toString() {
    return cause.isEmpty() ? place() : place() + ": " + cause;
  }
}
