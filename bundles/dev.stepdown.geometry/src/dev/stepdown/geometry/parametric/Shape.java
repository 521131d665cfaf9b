package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.GeometryException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A curve or a surface of any kind, or something else that is built from them. */
public interface Shape {
  /** Gives another curve for each curve, and another surface for each surface. */
  interface PartMap {
    <S extends Shape> S apply(S part);
  }

  /**
   * Returns the same kind of shape, built from other parts. One that has no parts returns itself.
   */
  default Shape mapParts(PartMap map) {
    return this;
  }

  /** Returns the shapes that it is directly built from. */
  default List<Shape> parts() {
    List<Shape> parts = new ArrayList<>();
    mapParts(
        new PartMap() {
          @Override
          public <S extends Shape> S apply(S part) {
            parts.add(part);
            return part;
          }
        });
    return parts;
  }

  /** Returns the identifiers of all splines of a file that it is built from. */
  default Stream<String> splineIds() {
    return parts().stream().flatMap(Shape::splineIds);
  }

  /**
   * Returns how it follows each of those splines. By default it moves no further than its parts do.
   */
  default Stream<Sensitivity> sensitivities() {
    return parts().stream().flatMap(Shape::sensitivities);
  }

  /**
   * Returns the failure of a shape that has no bound on how fast its point or its normal changes.
   */
  default GeometryException unbounded() {
    return new GeometryException("a chain of offsets or copies");
  }
}
