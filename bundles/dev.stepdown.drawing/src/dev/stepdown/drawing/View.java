package dev.stepdown.drawing;

import dev.stepdown.geometry.Affine;
import java.util.Arrays;
import java.util.Locale;

/** A direction from which a model is projected into a plane, with z pointing up. */
public enum View {
  TOP(0, 0, 1, 1, 0),
  BOTTOM(0, 0, -1, 1, 0),
  FRONT(0, -1, 0, 1, 0),
  BACK(0, 1, 0, -1, 0),
  RIGHT(1, 0, 0, 0, 1),
  LEFT(-1, 0, 0, 0, -1),
  ISO(1, -1, 1, 1, 1);

  private final Affine toEye;

  View(double eyeX, double eyeY, double eyeZ, double rightX, double rightY) {
    toEye =
        Affine.frame(
                new double[3], new double[] {eyeX, eyeY, eyeZ}, new double[] {rightX, rightY, 0})
            .inverse();
  }

  /** Reads the name of a view, or throws an {@link IllegalArgumentException} that lists them. */
  public static View parse(String text) {
    return Arrays.stream(values())
        .filter(view -> view.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + text + "' is not one of " + Arrays.toString(values())));
  }

  /** Returns the turn after which x points right, y up, and z at the eye. */
  public Affine toEye() {
    return toEye;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
