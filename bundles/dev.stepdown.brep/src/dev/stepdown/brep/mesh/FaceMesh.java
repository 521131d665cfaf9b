package dev.stepdown.brep.mesh;

import dev.stepdown.brep.Face;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The triangles of one face. Its arrays are not copied, and must not be changed.
 *
 * @param points three numbers for each corner
 * @param normals the same for the outward unit normal of the face, which is zero where it has none
 * @param parameters u and v on the face's surface for each corner
 * @param triangles three corners for each, anticlockwise as seen from outside
 * @param deviation the largest distance from the surface that was found
 */
public record FaceMesh(
    Face face,
    double[] points,
    double[] normals,
    double[] parameters,
    int[] triangles,
    double deviation) {
  /** Returns it with its inside and outside swapped. */
  FaceMesh turned() {
    return new FaceMesh(
        face,
        points,
        Arrays.stream(normals).map(x -> -x).toArray(),
        parameters,
        IntStream.range(0, triangles.length).map(k -> triangles[k + 2 - 2 * (k % 3)]).toArray(),
        deviation);
  }

  public Vector3 point(int corner) {
    return new Vector3(points[3 * corner], points[3 * corner + 1], points[3 * corner + 2]);
  }

  public Vector3 normal(int corner) {
    return new Vector3(normals[3 * corner], normals[3 * corner + 1], normals[3 * corner + 2]);
  }
}
