package dev.stepdown.analytic;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Points of a face, each with its normal. */
record Samples(List<Vector3> points, List<Vector3> normals) {
  private static final int GRID = 8;
  private static final int ON_BORDER = 48;

  /** A thin face gets a finer grid until it has so many points inside. */
  private static final int LEAST_INSIDE = 20;

  static Samples of(Face face) {
    Region region = Region.of(face);
    List<Parameters> places = region.innerPlaces(GRID);
    places = new ArrayList<>(places.size() < LEAST_INSIDE ? region.innerPlaces(3 * GRID) : places);
    List<Coedge> uses = face.coedges().toList();
    int each = Math.max(1, ON_BORDER / uses.size());
    for (int i = 0; i < uses.size(); i += 1 + uses.size() / (2 * ON_BORDER)) {
      SplineCurve curve = Pcurves.alongLoop(uses.get(i));
      for (int k = 0; k < each; k++) {
        double[] at =
            curve.pointAt(
                curve.knots().start() + (curve.knots().end() - curve.knots().start()) * k / each);
        places.add(new Parameters(at[0], at[1]));
      }
    }
    return at(face.surface(), places);
  }

  /**
   * Returns a grid on the rectangle of parameters round a face, which tells more of a small or
   * narrow one.
   */
  static Samples around(Face face) {
    Box box = Pcurves.boxOf(face.loops());
    return at(
        face.surface(),
        IntStream.range(0, (GRID + 1) * (GRID + 1))
            .mapToObj(
                k ->
                    new Parameters(
                        box.min(0) + (box.max(0) - box.min(0)) * (k / (GRID + 1)) / GRID,
                        box.min(1) + (box.max(1) - box.min(1)) * (k % (GRID + 1)) / GRID))
            .toList());
  }

  private static Samples at(Surface surface, List<Parameters> places) {
    List<Tangents> all =
        places.stream()
            .map(
                at ->
                    surface.tangentsAt(
                        surface.domainU().inside(at.u()), surface.domainV().inside(at.v())))
            .toList();
    List<Vector3> across = all.stream().map(each -> each.alongU().cross(each.alongV())).toList();
    double least = 1e-6 * across.stream().mapToDouble(Vector3::length).max().orElseThrow();
    return new Samples(
        all.stream().map(Tangents::point).toList(),
        across.stream().map(each -> each.length() > least ? each.unit() : Vector3.ZERO).toList());
  }

  Vector3 centre() {
    return LeastSquares.meanOf(points);
  }

  double size() {
    return Vector3.boxOf(points.stream()).diagonal();
  }

  /** Returns the root of the mean square of their distances from a surface. */
  double misfit(Elementary surface) {
    double[] rates = new double[Elementary.UNKNOWNS];
    double sum = 0;
    for (Vector3 point : points) {
      double distance = surface.distance(point, rates);
      sum += distance * distance;
    }
    return Math.sqrt(sum / points.size());
  }
}
