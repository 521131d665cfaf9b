package dev.stepdown.brep.layout;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.algebra.Polygon;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A loop whose parameter curves follow each other across seams and poles.
 *
 * <p>It closes in (u, v), or else it wraps: it runs round its surface, and ends whole periods from
 * its start.
 */
public final class Chain {
  /** The sign of an area below this share of the box round it may be that of the file's gaps. */
  private static final double SLIVER = 1e-3;

  /** Edges of a loop that agree to this share of their length are the two sides of a seam. */
  private static final double SAME_EDGE = 1e-4;

  private final Loop loop;
  private final Surface surface;
  private final int sense;
  private final int[] turns;
  private final Supplier<Polygon> polygon = new Lazy<>(this::findPolygon);
  private final Supplier<Box> box = new Lazy<>(() -> polygon.get().box());
  private final Supplier<Double> area = new Lazy<>(this::findArea);

  private Chain(Loop loop, Surface surface, int sense, int[] turns) {
    this.loop = loop;
    this.surface = surface;
    this.sense = sense;
    this.turns = turns;
  }

  /**
   * Chains a loop that has coedges, with the surface and the sense of a face. Its first coedge
   * stays where it is.
   */
  public static Chain of(Loop loop, Face face) {
    Surface surface = face.surface();
    int sense = face.sameSense() ? 1 : -1;
    List<Coedge> coedges = new ArrayList<>(loop.coedges());
    int[] periods = new int[2];
    for (int i = 1; i <= coedges.size(); i++) {
      periods = periodsBetween(surface, sense, coedges.get(i - 1), coedges.get(i % coedges.size()));
      if (i < coedges.size()) {
        coedges.set(i, Pcurves.shifted(coedges.get(i), shiftOf(surface, periods)));
      }
    }
    return new Chain(Loop.of(loop.source(), coedges), surface, sense, periods);
  }

  private static int[] periodsBetween(Surface surface, int sense, Coedge before, Coedge after) {
    int[] periods = new int[2];
    for (int axis = 0; axis < 2; axis++) {
      Domain domain = Pcurves.domainOf(surface, axis);
      if (domain.isPeriodic()) {
        periods[axis] =
            Poles.periodsAcross(surface, sense, axis, before, after)
                .orElse(
                    (int)
                        Math.rint(
                            (Pcurves.end(before)[axis] - Pcurves.start(after)[axis])
                                / domain.length()));
      }
    }
    return periods;
  }

  static double[] shiftOf(Surface surface, int... periods) {
    return IntStream.range(0, 2)
        .mapToDouble(
            axis ->
                periods[axis] == 0 ? 0 : periods[axis] * Pcurves.domainOf(surface, axis).length())
        .toArray();
  }

  Chain shifted(int... periods) {
    return periods[0] == 0 && periods[1] == 0
        ? this
        : new Chain(Pcurves.shifted(loop, shiftOf(surface, periods)), surface, sense, turns);
  }

  public Loop loop() {
    return loop;
  }

  /** Returns how many periods along an axis its end is from its start. */
  public int turns(int axis) {
    return turns[axis];
  }

  public boolean wraps() {
    return turns[0] != 0 || turns[1] != 0;
  }

  /** Returns the axis along which it wraps. */
  int round() {
    return turns[0] != 0 ? 0 : 1;
  }

  /** Returns 1 if it wraps with the face on the side of the higher levels, and otherwise -1. */
  int side() {
    return sense * Integer.signum(turns[round()]) * (1 - 2 * round());
  }

  /**
   * Returns its curves in turn, with a straight link after each that closes any gap or runs along a
   * pole.
   */
  public List<SplineCurve> curves() {
    List<Coedge> all = loop.coedges();
    List<SplineCurve> curves = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      double[] end = Pcurves.end(all.get(i));
      double[] next = i + 1 < all.size() ? Pcurves.start(all.get(i + 1)) : last();
      curves.add(Pcurves.alongLoop(all.get(i)));
      curves.add(SplineCurve.bezier(2, end[0], end[1], next[0], next[1]));
    }
    return curves;
  }

  private double[] last() {
    return Vectors.plus(Pcurves.start(loop.coedges().get(0)), 1, shiftOf(surface, turns));
  }

  private Polygon findPolygon() {
    return Polygon.through(
        Stream.concat(Pcurves.polygon(loop.coedges()).stream(), Stream.of(last())).toList());
  }

  Box box() {
    return box.get();
  }

  double middle(int axis) {
    return box().middle(axis);
  }

  /** Returns the area in (u, v) of one that closes. It is above zero if the face is inside. */
  public double area() {
    return sense * area.get();
  }

  /** Returns the mean level of one that wraps. */
  double level() {
    int round = round();
    return polygon.get().corner(0)[1 - round]
        + (2 * round - 1) * area.get() / shiftOf(surface, turns)[round];
  }

  /** Each curve is taken as parabolas, since the chords of a narrow face could cross. */
  private double findArea() {
    double[] origin = Pcurves.start(loop.coedges().get(0));
    double sum = 0;
    for (SplineCurve curve : curves()) {
      double[] breaks =
          PointGrid.bySpan(curve.knots(), curve.degree() == 1 ? 1 : 2, Integer.MAX_VALUE);
      double[] from = Vectors.plus(curve.pointAt(breaks[0]), -1, origin);
      for (int i = 1; i < breaks.length; i++) {
        double[] middle = Vectors.plus(curve.pointAt((breaks[i - 1] + breaks[i]) / 2), -1, origin);
        double[] to = Vectors.plus(curve.pointAt(breaks[i]), -1, origin);
        sum += (4 * (cross(from, middle) + cross(middle, to)) - cross(from, to)) / 6;
        from = to;
      }
    }
    return sum;
  }

  private static double cross(double[] a, double[] b) {
    return a[0] * b[1] - a[1] * b[0];
  }

  /** Tells whether it is too thin to show which way it runs. */
  boolean isSliver() {
    return Math.abs(area())
        <= SLIVER * (box().max(0) - box().min(0)) * (box().max(1) - box().min(1));
  }

  /** Tells whether it runs along one edge twice, whether the file shares that or not. */
  public boolean hasSeam() {
    return !seams().isEmpty();
  }

  /** Returns those edges, each once. */
  public List<Edge> seams() {
    List<Edge> edges = loop.coedges().stream().map(Coedge::edge).toList();
    List<Vector3> middles = edges.stream().map(Edge::middle).toList();
    return IntStream.range(0, edges.size())
        .filter(
            i -> {
              double same = SAME_EDGE * edges.get(i).curve().start().distanceTo(middles.get(i));
              return IntStream.range(0, edges.size())
                  .anyMatch(k -> k != i && middles.get(k).distanceTo(middles.get(i)) <= same);
            })
        .mapToObj(edges::get)
        .distinct()
        .toList();
  }

  /** Tells whether one that closes runs round a place, or round a copy of it a period away. */
  public boolean encloses(double[] place) {
    return periodsTo(place).isPresent();
  }

  /** Returns the periods by which a place has to move to lie within it. */
  Optional<int[]> periodsTo(double[] place) {
    return copiesOf(place, 0)
        .boxed()
        .flatMap(u -> copiesOf(place, 1).mapToObj(v -> new int[] {u, v}))
        .filter(
            periods ->
                polygon.get().crossings(Vectors.plus(place, 1, shiftOf(surface, periods)), 0) != 0)
        .findFirst();
  }

  /** Returns the periods along an axis that bring a place within its box. */
  private IntStream copiesOf(double[] place, int axis) {
    Domain domain = Pcurves.domainOf(surface, axis);
    return domain.isPeriodic()
        ? IntStream.rangeClosed(
            (int) Math.ceil((box().min(axis) - place[axis]) / domain.length()),
            (int) Math.floor((box().max(axis) - place[axis]) / domain.length()))
        : IntStream.of(0);
  }

  /** Tells whether one that wraps passes a place at a higher level. */
  boolean passesAbove(double[] place) {
    int round = round();
    return copiesOf(place, round)
            .map(
                k ->
                    polygon
                        .get()
                        .crossings(
                            Vectors.plus(place, 1, shiftOf(surface, k * (1 - round), k * round)),
                            round))
            .sum()
        != 0;
  }

  /**
   * Returns three places on it. A hole may touch its outline, so most of them decide where it lies.
   */
  List<double[]> probes() {
    Polygon corners = polygon.get();
    return IntStream.of(1, 3, 5).mapToObj(k -> corners.corner(k * corners.size() / 6)).toList();
  }
}
