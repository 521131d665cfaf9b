package dev.stepdown.brep;

/**
 * Why a record is left out of a model.
 *
 * @param place such as "line 12, #40"
 */
public record Flaw(String place, String cause) {
  @Override
  public String toString() {
    return cause.isEmpty() ? place : place + ": " + cause;
  }
}
