package dev.stepdown.exchange.points;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.files.Envelope;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The points of a table: CSV, TSV, XYZ, or an airfoil in Selig's or Lednicer's order.
 *
 * @param coordinates three for each point, in millimetres
 * @param notes what was skipped or reordered, and which unit was taken
 * @param warnings what was left out or overruled though the table may have meant it
 * @param parameters none, or t for each point, or u and v for each
 * @param lines for each point, where it stands in the file
 * @param unit the length for which a 1 stands in the column of x
 */
public record PointTable(
    double[] coordinates,
    Optional<double[]> weights,
    List<String> notes,
    List<String> warnings,
    double[] parameters,
    int[] lines,
    Length unit) {

  /** Reads a table in any usual encoding, which may be compressed. */
  public static PointTable parse(byte[] file, TableOptions options) throws FormatException {
    return new TableReader(Envelope.open(file).content(), options).read();
  }

  public int count() {
    return coordinates.length / 3;
  }

  public double[] point(int index) {
    return Arrays.copyOfRange(coordinates, 3 * index, 3 * index + 3);
  }

  /** Returns where a point stands, for a message. */
  String placeOf(int index) {
    return "line " + lines[index];
  }
}
