package dev.stepdown.model;

import dev.stepdown.brep.Part;
import dev.stepdown.brep.explicit.FaceException;

/** A face that has to be split, and cannot be. The message is the cause. */
public final class SplitException extends Exception {
  private static final long serialVersionUID = 1;

  private final String place;

  public SplitException(Part part, FaceException cause) {
    super(cause.getMessage(), cause);
    place = Part.placeIn(part.name(), cause.face());
  }

  /** Names the part and the face. */
  public String place() {
    return place;
  }
}
