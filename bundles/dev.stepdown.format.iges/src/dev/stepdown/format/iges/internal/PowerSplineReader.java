package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the parametric spline curve (112) and surface (114), whose pieces are cubics in powers. */
final class PowerSplineReader {
  /** Pieces whose ends are closer than this share of the size are meant to meet. */
  private static final double MEANT_TO_MEET = 1e-4;

  private final Fields fields;
  private final boolean curve;
  private final double[][] breaks;
  private final int first;
  private final int[] degrees;

  private PowerSplineReader(Entity entity, Fields fields) throws FormatException {
    this.fields = fields;
    curve = entity.type() == Entity.POWER_CURVE;
    int alongU = fields.count(curve ? 4 : 3);
    int alongV = curve ? 1 : fields.count(4);
    if (alongU == 0 || alongV == 0) {
      throw fields.error("it has no pieces");
    }
    first = 5 + alongU + 1 + (curve ? 0 : alongV + 1);
    // A surface has a filler patch after each row.
    fields.require(first + (curve ? 12L * alongU : 48L * ((long) alongU * (alongV + 1) - 1)));
    breaks =
        new double[][] {
          fields.numbers(5, alongU + 1),
          curve ? new double[] {0, 1} : fields.numbers(6 + alongU, alongV + 1)
        };
    degrees = new int[] {1, curve ? 0 : 1};
    for (double[] each : breaks) {
      if (IntStream.range(1, each.length).anyMatch(i -> each[i] <= each[i - 1])) {
        throw fields.error("its breakpoints do not increase");
      }
    }
  }

  static SplineRecord read(Entity entity, Fields fields, int line) throws FormatException {
    PowerSplineReader reader = new PowerSplineReader(entity, fields);
    reader.findDegrees();
    Spline apart = reader.spline(false);
    Spline joined = reader.spline(true);
    boolean meets =
        Deviation.between(apart, joined).bound() <= MEANT_TO_MEET * apart.box().diagonal();
    SplineEntity spline =
        new SplineEntity(
            entity.id(), entity.label(), line, meets ? joined : apart, apart, Set.of());
    // After the pieces come terminal values or a filler row, which say nothing new.
    List<String> pointers =
        fields.rawFrom(
            reader.first
                + (reader.curve ? 12 : 48 * reader.breaks[1].length) * reader.breaks[0].length);
    return reader.curve
        ? new SplineRecord(
            entity,
            spline,
            List.of("0", reader.closed(joined, 0), "1", "0"),
            List.of(),
            Stream.concat(Stream.of("0.", "0.", "0."), pointers.stream()).toList(),
            fields.comment())
        : new SplineRecord(
            entity,
            spline,
            List.of(reader.closed(joined, 0), reader.closed(joined, 1), "1", "0", "0"),
            List.of(),
            pointers,
            fields.comment());
  }

  /** Returns the coefficient of s^k t^l of one coordinate of the piece (i, j). */
  private double coefficient(int i, int j, int coordinate, int k, int l) throws FormatException {
    return fields.number(
        curve
            ? first + 12 * i + 4 * coordinate + k
            : first + 48 * (i * breaks[1].length + j) + 16 * coordinate + 4 * l + k);
  }

  private void findDegrees() throws FormatException {
    int columns = breaks[1].length - 1;
    for (int piece = 0; piece < (breaks[0].length - 1) * columns; piece++) {
      for (int term = 0; term < (curve ? 12 : 48); term++) {
        if (coefficient(piece / columns, piece % columns, term % 3, term / 3 % 4, term / 12) != 0) {
          degrees[0] = Math.max(degrees[0], term / 3 % 4);
          degrees[1] = Math.max(degrees[1], term / 12);
        }
      }
    }
  }

  /** If {@code joined}, pieces share their poles; else each keeps its own, gaps and all. */
  private Spline spline(boolean joined) throws FormatException {
    KnotVector u = knots(0, joined);
    KnotVector v = knots(1, joined);
    double[] poles = new double[3 * u.poleCount() * v.poleCount()];
    for (int i = 0; i + 1 < breaks[0].length; i++) {
      for (int j = 0; j + 1 < breaks[1].length; j++) {
        int corner =
            (u.span(breaks[0][i]) - degrees[0]) * v.poleCount() + v.span(breaks[1][j]) - degrees[1];
        for (int k = 0; k < 3 * (degrees[0] + 1) * (degrees[1] + 1); k++) {
          int a = k / 3 / (degrees[1] + 1);
          int b = k / 3 % (degrees[1] + 1);
          poles[3 * (corner + a * v.poleCount() + b) + k % 3] = pole(i, j, k % 3, a, b);
        }
      }
    }
    return curve ? SplineCurve.of(u, 3, poles) : SplineSurface.of(u, v, 3, poles);
  }

  private KnotVector knots(int axis, boolean joined) {
    int last = breaks[axis].length - 1;
    return KnotVector.of(
        degrees[axis],
        breaks[axis],
        IntStream.rangeClosed(0, last)
            .map(i -> joined && i > 0 && i < last ? degrees[axis] : degrees[axis] + 1)
            .toArray());
  }

  private double pole(int i, int j, int coordinate, int a, int b) throws FormatException {
    double sum = 0;
    for (int k = 0; k <= a; k++) {
      for (int l = 0; l <= b; l++) {
        sum += coefficient(i, j, coordinate, k, l) * share(0, i, k, a) * share(1, j, l, b);
      }
    }
    return sum;
  }

  /** Returns a Bézier coefficient of a power of the distance from the piece's start. */
  private double share(int axis, int piece, int power, int index) {
    double length = breaks[axis][piece + 1] - breaks[axis][piece];
    return power == 0
        ? 1
        : share(axis, piece, power - 1, index)
            * length
            * (index - power + 1)
            / (degrees[axis] - power + 1);
  }

  private String closed(Spline spline, int axis) {
    Spline along = axis == 0 ? spline : ((SplineSurface) spline).transposed();
    int row = 3 * along.poleCount() / along.knotVectors().get(0).poleCount();
    double[] poles = along.coordinates();
    double gap =
        IntStream.range(0, row)
            .mapToDouble(k -> Math.abs(poles[k] - poles[poles.length - row + k]))
            .max()
            .orElseThrow();
    return gap < 1e-9 * spline.box().diagonal() ? "1" : "0";
  }
}
