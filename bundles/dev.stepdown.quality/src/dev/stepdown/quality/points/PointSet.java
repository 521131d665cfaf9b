package dev.stepdown.quality.points;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import dev.stepdown.geometry.work.Workers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All points of a model's faces and curves, in the millimetres of the world. It finds the nearest
 * of them to any point, from any thread.
 */
public final class PointSet {
  /** Near a pole, a border can leave an edge that lies on its surface, though by less than this. */
  private static final double MOST_AT_POLES_MM = 0.05;

  private final List<Element> elements;
  private final Supplier<Index> index = new Lazy<>(this::index);

  private record Index(List<Fragment> cells, BoxTree tree, double widestGap) {}

  private PointSet(List<Element> elements) {
    this.elements = elements;
  }

  public static PointSet of(List<Specimen> bodies) {
    return ofElements(bodies.stream().flatMap(each -> each.elements().stream()).toList());
  }

  public static PointSet ofElements(List<? extends Element> elements) {
    return new PointSet(List.copyOf(elements));
  }

  private Index index() {
    List<Fragment> cells =
        Workers.map(withBorders(elements), Element::cells).stream().flatMap(List::stream).toList();
    return new Index(
        cells,
        BoxTree.of(cells.stream().map(Fragment::box).toList()),
        elements.stream()
            .mapToDouble(each -> each instanceof FaceElement face ? face.owner().gapMm() : 0)
            .max()
            .orElse(0));
  }

  /** Prepares for searches, which would otherwise each do so on their own thread. */
  public PointSet indexed() {
    index.get();
    return this;
  }

  /** Returns some elements, each followed by its borders. */
  public static List<Element> withBorders(List<? extends Element> some) {
    return some.stream()
        .flatMap(each -> Stream.<Element>concat(Stream.of(each), each.borders().stream()))
        .toList();
  }

  /** Takes triangles of nine numbers each. */
  public static PointSet ofTriangles(double[] corners) {
    if (!Arrays.stream(corners).allMatch(Double::isFinite)) {
      throw new GeometryException("a coordinate is not a finite number");
    }
    return new PointSet(
        IntStream.range(0, corners.length / 9)
            .<Element>mapToObj(number -> Facet.of(corners, number))
            .toList());
  }

  public boolean isEmpty() {
    return elements.isEmpty();
  }

  /** Returns its faces, curves and triangles, without the borders of faces. */
  public List<Element> elements() {
    return elements;
  }

  /**
   * Returns the nearest place, or any that is within a distance that is enough.
   *
   * @param hint a place that may be near, or null
   */
  public Place nearest(Vector3 point, Place hint, double enough, double slack) {
    Place[] best = {hint == null ? null : hint.element().near(point, hint, slack)};
    double start = best[0] == null ? Double.POSITIVE_INFINITY : best[0].point().distanceTo(point);
    if (start <= enough) {
      return best[0];
    }
    Index all = index.get();
    all.tree.least(
        point.toArray(),
        start,
        enough,
        cell -> {
          Place found = all.cells.get(cell).nearest(point, slack);
          double distance =
              found == null ? Double.POSITIVE_INFINITY : found.point().distanceTo(point);
          best[0] =
              best[0] == null || distance < best[0].point().distanceTo(point) ? found : best[0];
          return distance;
        });
    if (best[0] == null) {
      throw new GeometryException("its numbers are too large");
    }
    return best[0];
  }

  /**
   * Looks again for a place that is nearer than one that has been found. A fold or a hairpin has
   * several that are locally nearest.
   */
  public Place nearerThan(Place found, Vector3 point, double slack) {
    Index all = index.get();
    Place[] best = {found};
    Set<FaceElement> searched = new HashSet<>();
    all.tree.least(
        point.toArray(),
        found.point().distanceTo(point),
        0,
        cell -> {
          Fragment near = all.cells.get(cell);
          Stream.concat(
                  near.pieces().stream().map(piece -> piece.nearest(point, slack)),
                  near
                      .whole()
                      .filter(searched::add)
                      .map(face -> face.anywhereNear(point, slack))
                      .stream())
              .forEach(
                  other ->
                      best[0] =
                          other != null
                                  && other.point().distanceTo(point)
                                      < best[0].point().distanceTo(point)
                              ? other
                              : best[0]);
          return best[0].point().distanceTo(point);
        });
    return best[0];
  }

  /**
   * Tells whether a face has a border within some reach of a point, and a gap of at least some
   * width between its edges and its surface.
   */
  public boolean hasGapNear(Vector3 point, double reach, double width) {
    Index all = index.get();
    return width <= Math.max(all.widestGap, MOST_AT_POLES_MM)
        && all.tree.anyTouching(
            Box.around(3, point.toArray()).grown(reach),
            k -> {
              Fragment cell = all.cells.get(k);
              return cell.bounded().filter(face -> face.gap() >= width).isPresent()
                  && cell.nearest(point, reach / 100).point().distanceTo(point) <= reach;
            });
  }
}
