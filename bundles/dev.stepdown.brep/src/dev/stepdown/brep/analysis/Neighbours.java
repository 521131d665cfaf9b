package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds where the free edges of a part's faces meet, also where one long edge meets several short
 * ones.
 *
 * <p>A tree of boxes gives the pairs of edges that come near each other, so the time is close to n
 * log n unless many edges lie on top of each other. Two edges can join or part only at an end of
 * one of them. Between such places they are compared at samples, so a contact is measured and not
 * proven.
 */
public final class Neighbours {
  private static final int SAMPLES = 7;

  private final double reach;
  private final List<Rim> rims;

  /** A free edge in the millimetres of its part. */
  private record Rim(
      Face face, Edge edge, Curve curve, Supplier<Inversion> inversion, List<Box> boxes) {
    static Rim of(Face face, Edge edge, Affine toPart, double reach) {
      Curve curve = new CurveReplica(edge.curve(), toPart);
      return new Rim(
          face, edge, curve, new Lazy<>(() -> Inversion.of(curve)), boxesOf(curve, reach));
    }

    /** Rules out most points far more quickly than a search would. */
    boolean mayReach(Vector3 point) {
      return boxes.stream().anyMatch(box -> box.holds(point.toArray()));
    }

    Vector3[] samples(double from, double to) {
      return IntStream.range(0, SAMPLES)
          .mapToObj(k -> curve.pointAt(from + (to - from) * k / (SAMPLES - 1)))
          .toArray(Vector3[]::new);
    }

    double span() {
      return edge.curve().span();
    }

    double nearest(Vector3 point) {
      return inversion.get().nearest(point).u();
    }

    double distanceTo(Vector3 point) {
      return curve.pointAt(nearest(point)).distanceTo(point);
    }
  }

  private Neighbours(List<Body> bodies, double reach) {
    this.reach = reach;
    rims = bodies.stream().flatMap(this::rimsOf).toList();
  }

  /**
   * Prepares to search the bodies of one part for contacts that are no wider, and are longer, than
   * some millimetres.
   */
  public static Neighbours of(List<Body> bodies, double reachMm) {
    return new Neighbours(bodies, reachMm);
  }

  /** Returns the edges that bound only one face, and are long enough to be met. */
  Stream<Edge> unshared() {
    return rims.stream().filter(rim -> isLong(rim.samples(0, rim.span()))).map(Rim::edge);
  }

  /** Two edges that leave one corner stay within reach for a while, and that is no contact. */
  private boolean isLong(Vector3[] points) {
    return IntStream.range(1, points.length)
            .mapToDouble(k -> points[k].distanceTo(points[k - 1]))
            .sum()
        > 2 * reach;
  }

  private Stream<Rim> rimsOf(Body body) {
    Map<Edge, List<Coedge>> uses = Coedge.byEdge(body.faces().flatMap(Face::coedges));
    return body.faces()
        .flatMap(
            face ->
                face.coedges()
                    .map(Coedge::edge)
                    .filter(edge -> uses.get(edge).size() == 1)
                    .flatMap(edge -> rimOf(face, edge, body.toPart())));
  }

  private Stream<Rim> rimOf(Face face, Edge edge, Affine toPart) {
    try {
      return edge.curve().span() > 0
          ? Stream.of(Rim.of(face, edge, toPart, reach))
          : Stream.empty();
    } catch (GeometryException opaque) {
      return Stream.empty();
    }
  }

  public List<Contact> contacts() {
    BoxTree tree = BoxTree.of(rims.stream().flatMap(rim -> rim.boxes.stream()).toList());
    int[] owners =
        IntStream.range(0, rims.size())
            .flatMap(i -> rims.get(i).boxes.stream().mapToInt(any -> i))
            .toArray();
    List<Contact> contacts = new ArrayList<>();
    for (int i = 0; i < rims.size(); i++) {
      SortedSet<Integer> near = new TreeSet<>();
      rims.get(i)
          .boxes
          .forEach(box -> Arrays.stream(tree.touching(box)).forEach(k -> near.add(owners[k])));
      for (int other : near.tailSet(i + 1)) {
        compare(rims.get(i), rims.get(other), contacts);
      }
    }
    return contacts;
  }

  /** A smooth piece strays from its three points by less than its middle strays from its chord. */
  private static List<Box> boxesOf(Curve curve, double reach) {
    double[] cuts = curve.domain().cuts(curve.domain().start(), curve.domain().end());
    return IntStream.range(1, cuts.length)
        .mapToObj(
            i -> {
              Vector3 start = curve.pointAt(cuts[i - 1]);
              Vector3 middle = curve.pointAt((cuts[i - 1] + cuts[i]) / 2);
              Vector3 end = curve.pointAt(cuts[i]);
              return Box.around(
                      3,
                      Stream.of(start, middle, end)
                          .flatMapToDouble(point -> Arrays.stream(point.toArray()))
                          .toArray())
                  .grown(reach + middle.distanceTo(start.plus(end).times(0.5)));
            })
        .toList();
  }

  private void compare(Rim first, Rim second, List<Contact> contacts) {
    double[] places =
        DoubleStream.concat(
                DoubleStream.of(0, first.span()),
                DoubleStream.of(0, second.span())
                    .mapToObj(second.curve::pointAt)
                    .filter(end -> first.mayReach(end) && first.distanceTo(end) <= reach)
                    .mapToDouble(first::nearest))
            .sorted()
            .toArray();
    for (int i = 1; i < places.length; i++) {
      contact(first, places[i - 1], places[i], second).ifPresent(contacts::add);
    }
  }

  private Optional<Contact> contact(Rim first, double from, double to, Rim second) {
    Vector3[] points = first.samples(from, to);
    if (!isLong(points) || !Arrays.stream(points).allMatch(second::mayReach)) {
      return Optional.empty();
    }
    double[] feet = new double[SAMPLES];
    double gap = 0;
    for (int k = 0; k < SAMPLES && gap <= reach; k++) {
      feet[k] = second.nearest(points[k]);
      gap = Math.max(gap, second.curve.pointAt(feet[k]).distanceTo(points[k]));
    }
    if (gap > reach) {
      return Optional.empty();
    }
    // On a closed edge, an end is found at either side of the seam; the inner samples tell which is
    // meant.
    boolean forwards = feet[SAMPLES - 2] > feet[1];
    double start = feet[0] <= feet[1] == forwards ? feet[0] : forwards ? 0 : second.span();
    double end =
        feet[SAMPLES - 1] >= feet[SAMPLES - 2] == forwards
            ? feet[SAMPLES - 1]
            : forwards ? second.span() : 0;
    return Optional.of(
        new Contact(
            new Contact.Stretch(first.face, first.edge, from, to),
            new Contact.Stretch(second.face, second.edge, start, end),
            gap));
  }
}
