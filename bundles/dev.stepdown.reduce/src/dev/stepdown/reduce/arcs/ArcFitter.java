package dev.stepdown.reduce.arcs;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import dev.stepdown.geometry.algebra.Ray;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.arcs.ArcProver;
import dev.stepdown.geometry.proof.DistanceProver;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the stretches of one curve, proves them, and narrows the corridor where the proof fails. */
final class ArcFitter {
  /** The stations miss the peak of an error by up to about 3 %, and the proof adds half of one. */
  private static final double FIRST_WIDTH = 0.96;

  private static final int LEAST_TO_SEARCH = 4;
  private static final double NARROWING = 0.85;
  private static final int MAX_ROUNDS = 21;

  /** After so many failed rounds the stations themselves are too few. */
  private static final int ROUNDS_PER_DENSITY = 3;

  /** A curve is followed within this share of its size at least, so that it does not collapse. */
  private static final double SHARE_OF_SIZE = 0.1;

  /**
   * A radius is at most so many sizes of its curve, so a line in its place turns by 0.12 degrees at
   * most.
   */
  private static final double RADIUS_PER_SIZE = 250;

  /** A vertex of a polyline that turns by more than this is meant as a corner. */
  private static final double SHARP_RADIANS = Math.toRadians(31);

  /**
   * A kink that moves the far end of a piece by more than so many tolerances is not rounded off.
   */
  private static final double UNROUNDED = 4;

  private final SplineCurve curve;
  private final Affine plane;
  private final PlaneBeziers pieces;
  private final ArcProver prover;
  private final ArcFeet feet;
  private final double tolerance;
  private final double width;
  private final double leastCurvature;
  private final boolean polyline;

  /** From each parameter on, the share of the width that is left. */
  private final NavigableMap<Double, Double> narrowed =
      new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, FIRST_WIDTH));

  ArcFitter(SplineCurve original, Affine plane, double tolerance, boolean polyline) {
    this.plane = plane;
    this.tolerance = tolerance;
    this.polyline = polyline;
    curve = (SplineCurve) plane.inverse().apply(original);
    pieces = new PlaneBeziers(curve);
    prover = new ArcProver(curve, pieces, original.box().reach(), DistanceProver.SLACK);
    feet = new ArcFeet(curve, pieces, tolerance);
    double size = curve.box().diagonal();
    double height = curve.box().reach(2);
    width =
        Math.min(
            Math.sqrt(tolerance * tolerance - height * height),
            size > 0 ? SHARE_OF_SIZE * size : tolerance);
    leastCurvature = 1 / (RADIUS_PER_SIZE * Math.max(size, tolerance));
  }

  ArcFit fit(BooleanSupplier cancelled) throws ReductionException {
    if (tolerance < 4 * prover.rounding()) {
      throw new ReductionException("the tolerance is finer than the rounding of its coordinates");
    }
    List<Stretch> stretches = List.of();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (round % ROUNDS_PER_DENSITY == 0) {
        stretches =
            new Sampler(pieces, width, 1 << round / ROUNDS_PER_DENSITY).stretches(this::isCorner);
      }
      List<Segment> segments = new ArrayList<>(List.of(Segment.to(stretches.get(0).first(), 0)));
      for (Stretch stretch : stretches) {
        if (cancelled.getAsBoolean()) {
          throw new CancellationException();
        }
        segments.addAll(segmentsOf(stretch.freed(polyline, polyline)));
      }
      ArcFit fit = proven(segments);
      if (fit.deviation().bound() <= tolerance) {
        return Optional.of(TinySegments.absorbed(segments, width / 2))
            .filter(fewer -> fewer.size() < segments.size())
            .map(this::proven)
            .filter(lighter -> lighter.deviation().bound() <= tolerance)
            .orElse(fit);
      }
    }
    throw new ReductionException("no chain of arcs was found that stays within the tolerance");
  }

  /** Returns the one circle or arc of a circle that the curve is within the tolerance, if any. */
  Optional<ArcFit> circle() {
    List<Stretch> stretches = new Sampler(pieces, width, 1).stretches(this::isCorner);
    Stretch only = stretches.get(0);
    return Circles.along(only, corridorOf(only), leastCurvature)
        .filter(any -> stretches.size() == 1)
        .map(
            found ->
                proven(
                    Stream.concat(Stream.of(Segment.to(only.first(), 0)), found.stream()).toList()))
        .filter(fit -> fit.deviation().bound() <= tolerance);
  }

  /** Narrows the corridor where the chain fails. The first segment gives only the start. */
  private ArcFit proven(List<Segment> segments) {
    ArcChain chain = chainOf(segments);
    ArcChain halved = chain.halvedAbove(ArcProver.MAX_BULGE);
    double[] parameters =
        feet.of(
            halved,
            segments.stream()
                .flatMapToDouble(
                    each ->
                        Math.abs(each.bulge()) > ArcProver.MAX_BULGE
                            ? DoubleStream.of(Double.NaN, each.t())
                            : DoubleStream.of(each.t()))
                .toArray());
    double[] bounds = prover.bounds(halved, parameters);
    IntStream.range(0, bounds.length)
        .filter(i -> !(bounds[i] <= tolerance))
        .forEach(i -> narrow(parameters[i], parameters[i + 1]));
    return new ArcFit(chain, parameters, prover.deviation(bounds));
  }

  private void narrow(double from, double to) {
    narrowed.put(Math.nextUp(to), narrowed.floorEntry(Math.nextUp(to)).getValue());
    narrowed.put(from, narrowed.floorEntry(from).getValue());
    narrowed.subMap(from, true, to, true).replaceAll((t, share) -> NARROWING * share);
  }

  /**
   * A long straight piece is kept as a line, and a slight kink between long pieces as a kink. An
   * arc can round the vertex of a polyline off only if the sides there are short enough to be its
   * chords.
   */
  private boolean isCorner(int piece, double radians) {
    double before = straightLength(piece - 1);
    double after = straightLength(piece);
    if (polyline) {
      return radians > SHARP_RADIANS || Math.min(before, after) * radians / 8 > 2 * width;
    }
    return radians > Rounding.SMOOTH_RADIANS
        || radians * Math.max(chordOf(piece - 1), chordOf(piece)) > UNROUNDED * width
        || Math.max(before, after) > Sampler.LONG * width && before * after == 0;
  }

  private double chordOf(int piece) {
    return Vectors.distance(
        Arrays.copyOf(pieces.at(piece, 0), 2), Arrays.copyOf(pieces.at(piece, 1), 2));
  }

  /** Returns zero for a piece that is no line. */
  private double straightLength(int piece) {
    double[] start = pieces.at(piece, 0);
    double[] end = pieces.at(piece, 1);
    Ray chord = Ray.towards(start[0], start[1], end[0] - start[0], end[1] - start[1]);
    double[] net = pieces.net(piece, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    for (int i = 0; i < net.length; i += 3) {
      if (Math.abs(chord.aside(net[i] / net[i + 2], net[i + 1] / net[i + 2]))
          > Circles.EXACT_SHARE * width) {
        return 0;
      }
    }
    return chord.distanceTo(end[0], end[1]);
  }

  /** A closed curve ends in the very number in which it starts. */
  private ArcChain chainOf(List<Segment> segments) {
    double[] points = new double[2 * segments.size()];
    Arrays.setAll(points, k -> k % 2 == 0 ? segments.get(k / 2).x() : segments.get(k / 2).y());
    if (StrictMath.hypot(
                points[0] - points[points.length - 2], points[1] - points[points.length - 1])
            <= prover.rounding()
        && segments.size() > 2) {
      System.arraycopy(points, 0, points, points.length - 2, 2);
    }
    return ArcChain.of(
        plane, points, segments.stream().skip(1).mapToDouble(Segment::bulge).toArray());
  }

  private Corridor corridorOf(Stretch stretch) {
    return new Corridor(
        stretch.stations(), t -> width * narrowed.floorEntry(t).getValue(), 1.1 * width);
  }

  private List<Segment> segmentsOf(Stretch stretch) {
    Corridor corridor = corridorOf(stretch);
    Optional<List<Segment>> single = Circles.along(stretch, corridor, leastCurvature);
    if (single.isPresent()) {
      return single.get();
    }
    List<Segment> searched = searched(stretch, corridor);
    return Circles.ofPieces(stretch, width, leastCurvature)
        .filter(exact -> exact.size() <= searched.size())
        .orElse(searched);
  }

  /** Where the search is stuck, each half is done alone. */
  private List<Segment> searched(Stretch stretch, Corridor corridor) {
    int last = stretch.stations().size() - 1;
    if (last < LEAST_TO_SEARCH) {
      return Exact.biarc(stretch.first(), stretch.last(), leastCurvature);
    }
    return new ArcSearch(stretch, corridor, leastCurvature)
        .run()
        .orElseGet(
            () ->
                Stream.of(stretch.between(0, last / 2), stretch.between(last / 2, last))
                    .flatMap(half -> segmentsOf(half).stream())
                    .toList());
  }
}
