package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.Source;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.work.Workers;
import java.util.List;
import java.util.function.Function;

/** Says which face an operation has failed on, and why. */
public final class FaceException extends GeometryException {
  private static final long serialVersionUID = 1;

  private final String face;

  public FaceException(Source face, String cause) {
    super(cause);
    this.face = face.toString();
  }

  /** Returns the place of the face, such as "line 12, #40". */
  public String face() {
    return face;
  }

  static <T> List<T> inOrder(List<Face> faces, Function<Face, T> work) {
    return inOrder(faces, Face::source, work);
  }

  /** Works on faces or bodies in parallel, and fails on the first in their order that fails. */
  public static <E, T> List<T> inOrder(
      List<E> elements, Function<E, Source> source, Function<E, T> work) {
    return Workers.map(
        elements,
        element -> {
          try {
            return work.apply(element);
          } catch (GeometryException e) {
            throw e instanceof FaceException named
                ? named
                : new FaceException(source.apply(element), e.getMessage());
          }
        });
  }
}
