package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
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
  private final List<FreeEdge> free;

  /** A free edge in the millimetres of its part. */
  private record FreeEdge(Face face, Edge edge, Curve curve, Inversion inversion, List<Box> boxes) {
    static FreeEdge of(Face face, Edge edge, Affine toPart, double reach) {
      Curve curve = edge.curve().under(toPart.equals(Affine.IDENTITY) ? Affine.IDENTITY : toPart);
      return new FreeEdge(face, edge, curve, Inversion.of(curve), boxesOf(curve, reach));
    }

    /** Rules out most points far more quickly than a search would. */
    boolean mayReach(Vector3 point) {
      double[] coordinates = point.toArray();
      for (Box box : boxes) {
        if (box.holds(coordinates)) {
          return true;
        }
      }
      return false;
    }

    Vector3[] samples(double from, double to) {
      Vector3[] points = new Vector3[SAMPLES];
      Arrays.setAll(points, k -> curve.pointAt(from + (to - from) * k / (SAMPLES - 1)));
      return points;
    }

    double span() {
      return edge.curve().span();
    }

    double nearest(Vector3 point) {
      return inversion.nearest(point).u();
    }
  }

  private Neighbours(List<Body> bodies, double reach) {
    this.reach = reach;
    free = bodies.stream().flatMap(this::freeEdgesOf).toList();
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
    return free.stream().filter(each -> isLong(each.samples(0, each.span()))).map(FreeEdge::edge);
  }

  /** Two edges that leave one corner stay within reach for a while, and that is no contact. */
  private boolean isLong(Vector3[] points) {
    double length = 0;
    for (int k = 1; k < points.length; k++) {
      length += points[k].distanceTo(points[k - 1]);
    }
    return length > 2 * reach;
  }

  private Stream<FreeEdge> freeEdgesOf(Body body) {
    Map<Edge, List<Coedge>> uses = Coedge.byEdge(body.faces().flatMap(Face::coedges));
    return body.faces()
        .flatMap(
            face ->
                face.coedges()
                    .map(Coedge::edge)
                    .filter(edge -> uses.get(edge).size() == 1)
                    .flatMap(edge -> asFree(face, edge, body.toPart())));
  }

  private Stream<FreeEdge> asFree(Face face, Edge edge, Affine toPart) {
    try {
      return edge.curve().span() > 0
          ? Stream.of(FreeEdge.of(face, edge, toPart, reach))
          : Stream.empty();
    } catch (GeometryException opaque) {
      return Stream.empty();
    }
  }

  public List<Contact> contacts() {
    BoxTree tree = BoxTree.of(free.stream().flatMap(each -> each.boxes.stream()).toList());
    int[] owners =
        IntStream.range(0, free.size())
            .flatMap(i -> free.get(i).boxes.stream().mapToInt(any -> i))
            .toArray();
    return Workers.map(
            IntStream.range(0, free.size()).boxed().toList(),
            i -> {
              SortedSet<Integer> near = new TreeSet<>();
              List<Contact> contacts = new ArrayList<>();
              for (Box box : free.get(i).boxes) {
                for (int k : tree.touching(box)) {
                  near.add(owners[k]);
                }
              }
              near.tailSet(i + 1).forEach(other -> compare(free.get(i), free.get(other), contacts));
              return contacts;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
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
                      start.x(),
                      start.y(),
                      start.z(),
                      middle.x(),
                      middle.y(),
                      middle.z(),
                      end.x(),
                      end.y(),
                      end.z())
                  .grown(reach + middle.distanceTo(start.plus(end).times(0.5)));
            })
        .toList();
  }

  private void compare(FreeEdge first, FreeEdge second, List<Contact> contacts) {
    double[] places =
        PointGrid.merged(
            new double[] {
              0,
              first.span(),
              placeOf(second.curve.pointAt(0), first),
              placeOf(second.curve.pointAt(second.span()), first)
            });
    for (int i = 1; i < places.length; i++) {
      contact(first, places[i - 1], places[i], second).ifPresent(contacts::add);
    }
  }

  private Optional<Contact> contact(FreeEdge first, double from, double to, FreeEdge second) {
    if (!second.mayReach(first.curve.pointAt((from + to) / 2))) {
      return Optional.empty();
    }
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

  /**
   * Returns where an end of one edge lies on another, or the start of that if it lies beside it.
   */
  private double placeOf(Vector3 end, FreeEdge each) {
    double t = each.mayReach(end) ? each.nearest(end) : 0;
    return t > 0 && each.curve.pointAt(t).distanceTo(end) <= reach ? t : 0;
  }
}
