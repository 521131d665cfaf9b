package dev.stepdown.drawing.plate;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The two parallel planes between which a flat part lies.
 *
 * @param toPlane takes the world to coordinates in which its bottom is at z = 0
 */
record Slab(Affine toPlane, double thickness) {
  /** Directions that agree within this many radians are the same. */
  private static final double PARALLEL = 1e-5;

  private static final int CHORDS = 8;

  /** A flat face, with its normal as long as its area. */
  private record Level(Vector3 point, Vector3 area) {}

  /**
   * The planes are those with the most flat area. The side that has less of it is the top, since
   * its pockets are cut from there.
   */
  static Slab of(List<Face> faces, double near) throws NotFlatException {
    List<Level> levels =
        faces.stream()
            .flatMap(face -> levelOf(face, near).stream())
            .sorted(Comparator.comparingDouble(level -> -level.area.length()))
            .toList();
    Vector3 normal =
        levels.stream()
            .limit(64)
            .map(level -> level.area.unit())
            .max(
                Comparator.comparingDouble(
                    way -> areaOf(levels.stream().filter(level -> isAlong(level.area, way)))))
            .orElseThrow(() -> new NotFlatException("it has no flat face"));
    List<Vector3> points = faces.stream().flatMap(Face::coedges).flatMap(Slab::pointsOf).toList();
    DoubleSummaryStatistics heights = points.stream().mapToDouble(normal::dot).summaryStatistics();
    double[] sides =
        DoubleStream.of(heights.getMin(), heights.getMax())
            .map(
                height ->
                    areaOf(
                        levels.stream()
                            .filter(
                                level ->
                                    isAlong(level.area, normal)
                                        && Math.abs(level.point.dot(normal) - height) <= near)))
            .toArray();
    if (sides[0] == 0 || sides[1] == 0) {
      throw new NotFlatException("it does not lie between two of its flat faces");
    }
    boolean alike = Math.abs(sides[0] - sides[1]) <= 1e-3 * sides[0];
    Vector3 up =
        normal.times(
            (alike ? normal.dot(new Vector3(1e-4, -1e-2, 1)) > 0 : sides[1] < sides[0]) ? 1 : -1);
    double thickness = heights.getMax() - heights.getMin();
    if (up.cross(Vector3.Z).length() <= 1e-12 && up.z() > 0) {
      return new Slab(
          Affine.shift(0, 0, -points.stream().mapToDouble(Vector3::z).min().orElseThrow()),
          thickness);
    }
    Axes axes = squared(faces, points, up);
    Box box = Vector3.boxOf(points.stream().map(axes::toLocal));
    return new Slab(
        Affine.shift(-box.min(0), -box.min(1), -box.min(2)).after(axes.toAffine().inverse()),
        thickness);
  }

  private static boolean isAlong(Vector3 one, Vector3 way) {
    return one.unit().cross(way).length() <= PARALLEL;
  }

  private static double areaOf(Stream<Level> levels) {
    return levels.mapToDouble(level -> level.area.length()).sum();
  }

  private static Stream<Vector3> pointsOf(Coedge use) {
    TrimmedCurve curve = use.curve();
    int steps = curve.basis() instanceof Line ? 1 : 4 * CHORDS;
    return IntStream.range(0, steps).mapToObj(i -> curve.pointAt(curve.span() * i / steps));
  }

  /** A spline may be flat too. */
  private static Optional<Level> levelOf(Face face, double near) {
    Vector3 area = Vector3.ZERO;
    List<Vector3> all = new ArrayList<>();
    for (Loop loop : face.loops()) {
      List<Vector3> ring = loop.coedges().stream().flatMap(Slab::pointsOf).toList();
      all.addAll(ring);
      for (int i = 2; i < ring.size(); i++) {
        area =
            area.plus(
                0.5, ring.get(i - 1).minus(ring.get(0)).cross(ring.get(i).minus(ring.get(0))));
      }
    }
    if (face.surface() instanceof Rotational || area.length() <= near * near) {
      return Optional.empty();
    }
    if (face.surface() instanceof Plane plane) {
      return Optional.of(new Level(all.get(0), plane.axes().z().times(area.length())));
    }
    Level level = new Level(all.get(0), area);
    Region.of(face)
        .innerPlaces(CHORDS)
        .forEach(at -> all.add(face.surface().pointAt(at.u(), at.v())));
    return Optional.of(level)
        .filter(
            any ->
                all.stream()
                    .allMatch(
                        point ->
                            Math.abs(point.minus(level.point).dot(level.area.unit())) <= near));
  }

  /** Returns the level of a face that is parallel to the planes. */
  Optional<Double> heightOf(Face face, double near) {
    return levelOf(face, near)
        .filter(level -> isAlong(level.area.turnedBy(toPlane), Vector3.Z))
        .map(level -> level.point.under(toPlane).z());
  }

  /**
   * Of the directions of its longest straight edges, that with the smallest rectangle round the
   * part gives the axes. The longer side is along x.
   */
  private static Axes squared(List<Face> faces, List<Vector3> points, Vector3 up) {
    Stream<Vector3> ways =
        faces.stream()
            .flatMap(Face::coedges)
            .filter(
                use ->
                    use.edge()
                            .middle()
                            .minus(use.start().point())
                            .unit()
                            .cross(use.end().point().minus(use.start().point()).unit())
                            .length()
                        <= PARALLEL)
            .map(use -> use.end().point().minus(use.start().point()))
            .filter(way -> way.length() > 0 && Math.abs(way.unit().dot(up)) <= PARALLEL)
            .sorted(Comparator.comparingDouble(way -> -way.length()))
            .limit(32);
    Function<Axes, double[]> sides =
        axes -> {
          Box box = Vector3.boxOf(points.stream().map(axes::toLocal));
          return new double[] {box.max(0) - box.min(0), box.max(1) - box.min(1)};
        };
    Axes best =
        ways.map(way -> Axes.of(points.get(0), up, way))
            .min(Comparator.comparing(sides.andThen(both -> (float) (both[0] * both[1]))))
            .orElse(Axes.of(points.get(0), up, Vector3.X));
    return sides.apply(best)[0] >= sides.apply(best)[1]
        ? best
        : Axes.of(best.origin(), up, best.y());
  }
}
