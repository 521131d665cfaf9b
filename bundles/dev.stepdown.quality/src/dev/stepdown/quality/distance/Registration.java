package dev.stepdown.quality.distance;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.points.FaceElement;
import dev.stepdown.quality.points.Place;
import dev.stepdown.quality.points.PointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Looks for a change of unit and a rigid move that bring one model onto another. It starts from
 * their principal axes, and goes on by Chen and Medioni's iteration of closest points (1992). What
 * it finds fits only at samples.
 */
public final class Registration {
  private static final int SAMPLES = 240;
  private static final int MAX_STEPS = 30;

  /** The sizes that samples give are good to this share. */
  private static final double SAME_SIZE = 0.15;

  /** Keeps a step finite where a model can slide along itself. */
  private static final double DAMPING = 1e-9;

  private final PointSet onto;
  private final List<Vector3> samples;
  private final double tolerance;

  /**
   * The centroid of a model's samples, their root mean square distance from it, and their principal
   * axes.
   */
  private record Moments(Vector3 centre, double size, List<Vector3> axes) {
    static Moments of(List<Place> places) {
      double mass = 0;
      Vector3 sum = Vector3.ZERO;
      for (Place place : places) {
        mass += massOf(place);
        sum = sum.plus(massOf(place), place.point());
      }
      Vector3 centre = sum.times(1 / mass);
      RealMatrix spread = new Array2DRowRealMatrix(3, 3);
      for (Place place : places) {
        double[] arm = place.point().minus(centre).toArray();
        for (int k = 0; k < 9; k++) {
          spread.addToEntry(k / 3, k % 3, massOf(place) / mass * (arm[k / 3] * arm[k % 3]));
        }
      }
      RealMatrix axes = new SingularValueDecomposition(spread).getV();
      return new Moments(
          centre,
          Math.sqrt(spread.getTrace()),
          IntStream.range(0, 3).mapToObj(k -> Vector3.of(axes.getColumn(k))).toList());
    }

    private static double massOf(Place place) {
      return place.spacing() + Double.MIN_NORMAL;
    }

    /** The six directions of its axes are numbered from 0 to 5. */
    Affine frame(int z, int x) {
      return Axes.of(
              centre, axes.get(z % 3).times(z < 3 ? 1 : -1), axes.get(x % 3).times(x < 3 ? 1 : -1))
          .toAffine();
    }
  }

  private Registration(PointSet onto, List<Vector3> samples, double tolerance) {
    this.onto = onto;
    this.samples = samples;
    this.tolerance = tolerance;
  }

  /**
   * Returns the map that takes the second model onto the first, with the least turn that was found
   * to do so.
   *
   * @param scales the factors that a change of unit can be, and 1
   * @param fits the full test, since edges alone also fit where a hole comes to lie on a face
   */
  public static Optional<Affine> of(
      PointSet first,
      PointSet second,
      double[] scales,
      double toleranceMm,
      Predicate<Affine> fits) {
    List<Place> places = linesOf(second);
    Moments to = Moments.of(linesOf(first));
    Moments from = Moments.of(places);
    for (double scale :
        Arrays.stream(scales)
            .filter(each -> Math.abs(each * from.size / to.size - 1) < SAME_SIZE)
            .toArray()) {
      Affine scaling = Affine.scaling(scale);
      Registration search =
          new Registration(
              first,
              IntStream.range(0, SAMPLES)
                  .mapToObj(i -> places.get((int) ((long) i * places.size() / SAMPLES)).point())
                  .toList(),
              toleranceMm);
      Vector3 shift = to.centre.minus(from.centre.times(scale));
      List<Affine> starts =
          new ArrayList<>(
              List.of(scaling, Affine.shift(shift.x(), shift.y(), shift.z()).after(scaling)));
      IntStream.range(0, 36)
          .filter(k -> k / 6 % 3 != k % 3)
          .forEach(
              k ->
                  starts.add(
                      to.frame(k / 6, k % 6).after(scaling).after(from.frame(0, 1).inverse())));
      Optional<Affine> found =
          starts.stream().map(search::refined).flatMap(Optional::stream).filter(fits).findFirst();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Edges and curves are sampled by their length, which weighs them evenly. */
  private static List<Place> linesOf(PointSet set) {
    return PointSet.withBorders(set.elements()).stream()
        .filter(element -> !(element instanceof FaceElement))
        .flatMap(element -> element.places().stream())
        .toList();
  }

  private Optional<Affine> refined(Affine start) {
    Affine map = start;
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
      Affine now = map;
      List<Vector3> points = samples.stream().map(point -> point.under(now)).toList();
      List<Vector3> misses = new ArrayList<>();
      points.forEach(
          point -> misses.add(onto.nearest(point, null, 0, tolerance / 100).point().minus(point)));
      double worst = misses.stream().mapToDouble(Vector3::length).max().orElseThrow();
      double sum = misses.stream().mapToDouble(miss -> miss.dot(miss)).sum();
      if (worst <= tolerance / 50 || !(sum < 0.9 * before)) {
        return Optional.of(map).filter(any -> worst <= tolerance);
      }
      before = sum;
      map = correction(points, misses).after(map);
    }
    return Optional.empty();
  }

  /** Returns the small move that best closes each miss along its own direction. */
  private static Affine correction(List<Vector3> points, List<Vector3> misses) {
    Vector3 pivot = points.get(0);
    double size = Vector3.boxOf(points.stream()).diagonal() + Double.MIN_NORMAL;
    RealMatrix normal =
        MatrixUtils.createRealIdentityMatrix(6).scalarMultiply(DAMPING * points.size());
    RealVector pull = new ArrayRealVector(6);
    for (int i = 0; i < points.size(); i++) {
      Vector3 way = misses.get(i).unit();
      RealVector row =
          new ArrayRealVector(
              points.get(i).minus(pivot).cross(way).times(1 / size).toArray(), way.toArray());
      normal = normal.add(row.outerProduct(row));
      pull = pull.add(row.mapMultiply(misses.get(i).length()));
    }
    double[] move = new LUDecomposition(normal, 0).getSolver().solve(pull).toArray();
    Vector3 turn = Vector3.at(move, 0).times(1 / size);
    return Axes.of(
            pivot.plus(Vector3.at(move, 3)),
            Vector3.Z.plus(turn.cross(Vector3.Z)),
            Vector3.X.plus(turn.cross(Vector3.X)))
        .toAffine()
        .after(Affine.shift(-pivot.x(), -pivot.y(), -pivot.z()));
  }
}
