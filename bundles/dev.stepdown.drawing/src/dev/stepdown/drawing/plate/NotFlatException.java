package dev.stepdown.drawing.plate;

/** Says why a model is no flat part. */
public final class NotFlatException extends Exception {
  private static final long serialVersionUID = 1L;

  NotFlatException(String cause) {
    super(cause);
  }
}
