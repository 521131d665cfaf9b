package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The size of a face that is laid out, whatever its parameters.
 *
 * @param measure with the volume of its cone from a point that all faces of one call share
 * @param perimeter without any seam
 */
public record FaceSize(Face face, Measure measure, double perimeter) {
  public static List<FaceSize> ofEach(List<Face> faces) {
    List<Measure> measures = FaceIntegral.ofEach(faces);
    return IntStream.range(0, faces.size())
        .mapToObj(
            i ->
                new FaceSize(
                    faces.get(i),
                    measures.get(i),
                    faces.get(i).border().mapToDouble(Edge::length).sum()))
        .toList();
  }

  /**
   * Returns its mean width, which for a long strip is the strip's. A closed face has its square
   * root of area.
   */
  public double width() {
    return Math.min(
        Math.sqrt(measure.area()),
        perimeter > 0 ? 2 * measure.area() / perimeter : Double.POSITIVE_INFINITY);
  }

  Vector3 centroid() {
    return measure.withVolumeTimes(0).centroid();
  }
}
