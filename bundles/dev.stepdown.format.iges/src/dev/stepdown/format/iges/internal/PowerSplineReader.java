package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.PowerPieces;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineSurface;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the parametric spline curve (112) and surface (114), whose pieces are cubics in powers. */
final class PowerSplineReader {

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
    PowerPieces pieces =
        new PowerPieces(
            reader.breaks,
            reader.degrees,
            3,
            (i, j, coordinate, k, l) ->
                reader.coefficient(i, j, coordinate, k, l)
                    * reader.lengthTo(0, i, k)
                    * reader.lengthTo(1, j, l));
    SplineEntity spline = pieces.toEntity(entity.id(), entity.label(), line, Set.of());
    Spline joined = pieces.spline(true);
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

  /** The file's powers are those of the distance from a piece's start. */
  private double lengthTo(int axis, int piece, int power) {
    return StrictMath.pow(breaks[axis][piece + 1] - breaks[axis][piece], power);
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
