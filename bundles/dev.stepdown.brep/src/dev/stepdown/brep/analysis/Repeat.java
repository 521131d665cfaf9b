package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A face that lies on an earlier one, however either is parametrised or bounded. Faces that have
 * the same centroid and area are compared at samples, both ways.
 *
 * @param distance the greatest that was found between them
 * @param sameSense whether they look to the same side
 */
public record Repeat(Face face, Face original, double distance, boolean sameSense) {
  private static final int GRID = 9;

  /** A face's centroid is measured within this share of its size. */
  private static final double ROUGH = 1e-3;

  /**
   * Returns the repeats within some reach. A face that is narrower than that lies on each of its
   * neighbours, and is none.
   */
  public static List<Repeat> among(List<FaceSize> all, double reach) {
    List<FaceSize> wide = all.stream().filter(each -> each.width() > 2 * reach).toList();
    BoxTree tree = BoxTree.ofPoints(wide.stream().map(each -> each.centroid().toArray()).toList());
    return Workers.map(
            IntStream.range(0, wide.size()).boxed().toList(),
            i -> {
              FaceSize own = wide.get(i);
              double area = own.measure().area();
              return Arrays.stream(
                      tree.near(
                          own.centroid().toArray(),
                          4 * reach + ROUGH * (Math.sqrt(area) + own.perimeter())))
                  .filter(
                      k ->
                          k < i
                              && Math.abs(wide.get(k).measure().area() - area)
                                  <= 2 * reach * own.perimeter() + 10 * ROUGH * area)
                  .mapToObj(k -> of(own.face(), wide.get(k).face(), reach))
                  .flatMap(Optional::stream)
                  .findFirst();
            })
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Repeat> of(Face face, Face original, double reach) {
    double distance = distance(face, original, reach);
    distance = distance <= reach ? Math.max(distance, distance(original, face, reach)) : distance;
    if (distance > reach) {
      return Optional.empty();
    }
    Vector3 point = Region.of(face).landmark();
    return Optional.of(
        new Repeat(
            face, original, distance, normalAt(point, face).dot(normalAt(point, original)) > 0));
  }

  private static Vector3 normalAt(Vector3 point, Face face) {
    Parameters at = face.surface().parametersOf(point);
    return face.surface().normalAt(at.u(), at.v()).times(face.sameSense() ? 1 : -1);
  }

  /**
   * Ends early once the reach is passed. Two halves of a ball have one border, so the inside counts
   * too.
   */
  private static double distance(Face from, Face to, double reach) {
    List<TrimmedCurve> border = to.border().map(Edge::curve).toList();
    double most = 0;
    for (Edge edge : from.border().toList()) {
      for (int k = 1; k < GRID && most <= reach; k++) {
        Vector3 point = edge.curve().pointAt(edge.curve().span() * k / GRID);
        most =
            Math.max(
                most,
                border.stream()
                    .mapToDouble(curve -> curve.pointAt(curve.parameterOf(point)).distanceTo(point))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY));
      }
    }
    if (most > reach) {
      return most;
    }
    Function<Vector3, Parameters> inverse = to.surface().inverse();
    Region region = Region.of(to);
    List<Parameters> places = Region.of(from).innerPlaces(GRID);
    int outside = 0;
    for (Parameters place : places) {
      Vector3 point = from.surface().pointAt(place.u(), place.v());
      Parameters at = inverse.apply(point);
      most = Math.max(most, to.surface().pointAt(at.u(), at.v()).distanceTo(point));
      outside += region.contains(at) ? 0 : 1;
    }
    return 2 * outside > places.size() ? Double.POSITIVE_INFINITY : most;
  }
}
