package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Measures, from the shape and not from the knots, how sharply two pieces of a spline meet. */
public final class Kinks {
  /** A pole this close to an end, for the size of its piece, gives no direction. */
  private static final double COINCIDENT = 1e-6;

  private final Isocurves isocurves;
  private final int degree;
  private final double noise;

  public Kinks(Isocurves isocurves, double reach) {
    this.isocurves = isocurves;
    this.degree = isocurves.chain().degree();
    this.noise = 1e-12 * reach;
  }

  /**
   * Where a piece heads from one of its ends.
   *
   * @param vector from the end to the next distinct pole
   * @param stalled true if the speed at the end is zero
   */
  public record Heading(double[] vector, boolean stalled) {}

  /** Returns the largest distance of any curve's poles on a piece from its first. */
  public double extent(int piece) {
    return IntStream.range(0, isocurves.count())
        .mapToDouble(k -> extent(piece, k))
        .max()
        .orElseThrow();
  }

  private double extent(int piece, int curve) {
    double[] first = isocurves.pole(piece, 0, curve);
    double extent = 0;
    for (int i = 1; i <= degree; i++) {
      extent = Math.max(extent, Vectors.distance(first, isocurves.pole(piece, i, curve)));
    }
    return extent;
  }

  /** Tells whether any curve moves on a piece by more than rounding. */
  public boolean moves(int piece) {
    return extent(piece) > noise;
  }

  /** Tells whether any curve comes to a stop between two pieces. */
  public boolean stalls(int left, int right) {
    return IntStream.range(0, isocurves.count())
        .anyMatch(
            k ->
                heading(left, true, k)
                    .filter(Heading::stalled)
                    .or(() -> heading(right, false, k).filter(Heading::stalled))
                    .isPresent());
  }

  /** Returns nothing if the curve stands still on the whole piece. */
  public Optional<Heading> heading(int piece, boolean atEnd, int curve) {
    double least = noise + COINCIDENT * extent(piece, curve);
    double[] end = isocurves.pole(piece, atEnd ? degree : 0, curve);
    for (int step = 1; step <= degree; step++) {
      double[] vector =
          Vectors.plus(isocurves.pole(piece, atEnd ? degree - step : step, curve), -1, end);
      if (Vectors.norm(vector) > least) {
        return Optional.of(new Heading(vector, step > 1));
      }
    }
    return Optional.empty();
  }

  /** Tells whether the curves of a surface all start, or all end, in one point. */
  public boolean isCollapsed(boolean atEnd, double distance) {
    int piece = atEnd ? isocurves.chain().pieces().size() - 1 : 0;
    int pole = atEnd ? degree : 0;
    return isocurves.ofSurface()
        && IntStream.range(1, isocurves.count())
            .allMatch(
                k ->
                    Vectors.distance(isocurves.pole(piece, pole, 0), isocurves.pole(piece, pole, k))
                        <= noise + distance);
  }

  /** Returns the largest distance between the end of one piece and the start of another. */
  public double gap(int left, int right) {
    return IntStream.range(0, isocurves.count())
        .mapToDouble(
            k -> Vectors.distance(isocurves.pole(left, degree, k), isocurves.pole(right, 0, k)))
        .max()
        .orElseThrow();
  }

  /**
   * Returns for each curve the angle between the tangents, or on a surface between the normals; NaN
   * where there is none. A surface without any normal there is judged by its tangents.
   */
  public double[] angles(int left, int right) {
    double[] ofTangents = new double[isocurves.count()];
    double[] ofNormals = new double[isocurves.count()];
    Arrays.fill(ofTangents, Double.NaN);
    Arrays.fill(ofNormals, Double.NaN);
    double[][] across =
        isocurves.ofSurface()
            ? isocurves.crossDerivatives(isocurves.chain().breaks()[right])
            : new double[0][];
    double fastest = Arrays.stream(across).mapToDouble(Vectors::norm).max().orElse(0);
    for (int k = 0; k < ofTangents.length; k++) {
      Optional<Heading> back = heading(left, true, k);
      Optional<Heading> on = heading(right, false, k);
      if (back.isPresent() && on.isPresent()) {
        double[] arriving = Vectors.scaled(-1, back.get().vector);
        double[] leaving = on.get().vector;
        ofTangents[k] = Vectors.angle(arriving, leaving);
        if (fastest > noise
            && spansPlane(arriving, across[k], fastest)
            && spansPlane(leaving, across[k], fastest)) {
          ofNormals[k] =
              Vectors.angle(Vectors.cross(arriving, across[k]), Vectors.cross(leaving, across[k]));
        }
      }
    }
    return Arrays.stream(ofNormals).allMatch(Double::isNaN) ? ofTangents : ofNormals;
  }

  private static boolean spansPlane(double[] along, double[] across, double fastest) {
    return Vectors.norm(Vectors.cross(along, across)) > 1e-4 * Vectors.norm(along) * fastest;
  }
}
