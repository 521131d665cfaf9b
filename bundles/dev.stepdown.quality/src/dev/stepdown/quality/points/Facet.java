package dev.stepdown.quality.points;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One triangle of a mesh, which may have no area. Its parameters are the shares of its two sides
 * from the first corner.
 */
public record Facet(int number, Vector3 corner, Vector3 first, Vector3 second)
    implements Element, Fragment {
  /** Chords are furthest from a smooth face in the middles of the sides, or near the centroid. */
  private static final double[] PLACES = {0.5, 0, 0.5, 0.5, 0, 0.5, 1.0 / 3, 1.0 / 3, 0, 0};

  /** No side of a real mesh is at right angles to this. */
  private static final Vector3 UPHILL = new Vector3(1, Math.E, Math.PI);

  /** Takes one of some triangles, which have nine numbers each. */
  static Facet of(double[] corners, int index) {
    Vector3 corner = Vector3.at(corners, 9 * index);
    return new Facet(
        index + 1,
        corner,
        Vector3.at(corners, 9 * index + 3).minus(corner),
        Vector3.at(corners, 9 * index + 6).minus(corner));
  }

  @Override
  public String name() {
    return "triangle " + number;
  }

  @Override
  public Tangents at(double u, double v) {
    return new Tangents(corner.plus(u, first).plus(v, second), first, second);
  }

  @Override
  public boolean holds(double u, double v) {
    return u >= 0 && v >= 0 && u + v <= 1;
  }

  @Override
  public List<Fragment> cells() {
    return List.of(this);
  }

  private Place place(double u, double v, double spacing) {
    return new Place(this, u, v, corner.plus(u, first).plus(v, second), spacing);
  }

  @Override
  public List<Place> places() {
    List<Place> places = new ArrayList<>();
    double spacing = Math.max(first.length(), second.length()) / 2;
    for (int k = 0; k < PLACES.length; k += 2) {
      places.add(place(PLACES[k], PLACES[k + 1], spacing));
    }
    return places;
  }

  /**
   * Returns the places that no neighbour has too: its centroid, and the middles of those sides that
   * run uphill.
   */
  public List<Place> ownPlaces() {
    List<Place> all = places();
    List<Vector3> sides = List.of(first, second.minus(first), second.times(-1));
    return IntStream.range(0, 4)
        .filter(k -> k == 3 || sides.get(k).dot(UPHILL) > 0)
        .mapToObj(all::get)
        .toList();
  }

  @Override
  public List<Vector3> besideBorders(double distance, int count) {
    Vector3 normal = first.cross(second);
    return List.of(
        corner.plus(0.5, first).plus(distance, first.cross(normal).unit()),
        corner.plus(0.5, second).plus(distance, normal.cross(second).unit()),
        corner
            .plus(0.5, first.plus(second))
            .plus(distance, second.minus(first).cross(normal).unit()));
  }

  @Override
  public Box box() {
    Vector3 b = corner.plus(first);
    Vector3 c = corner.plus(second);
    return Box.around(
        3, corner.x(), corner.y(), corner.z(), b.x(), b.y(), b.z(), c.x(), c.y(), c.z());
  }

  @Override
  public Place nearest(Vector3 point, double slack) {
    Parameters at = at(0, 0).inParameters(point.minus(corner));
    if (at.u() > 0 && at.v() > 0 && at.u() + at.v() < 1) {
      return place(at.u(), at.v(), 0);
    }
    double across = shareOf(point, corner.plus(first), second.minus(first));
    Place best = place(1 - across, across, 0);
    for (Place other :
        List.of(
            place(shareOf(point, corner, first), 0, 0),
            place(0, shareOf(point, corner, second), 0))) {
      best = other.point().distanceTo(point) < best.point().distanceTo(point) ? other : best;
    }
    return best;
  }

  private static double shareOf(Vector3 point, Vector3 start, Vector3 side) {
    double share = start.wayTo(point, side) / side.dot(side);
    return share > 1 ? 1 : share > 0 ? share : 0;
  }

  @Override
  public Place near(Vector3 point, Place start, double slack) {
    return nearest(point, slack);
  }
}
