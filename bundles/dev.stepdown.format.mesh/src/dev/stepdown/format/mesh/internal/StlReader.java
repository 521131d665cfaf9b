package dev.stepdown.format.mesh.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Reads binary and text STL. The format has no unit, so its numbers are taken as millimetres. */
final class StlReader {
  private static final int FIRST = StlExporter.HEADER_BYTES + Integer.BYTES;

  private StlReader() {}

  /** Many binary files start with "solid" too, so only their length tells the two forms apart. */
  static double[] trianglesIn(byte[] content) throws FormatException {
    ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    long count =
        content.length < FIRST
            ? Integer.MAX_VALUE
            : Integer.toUnsignedLong(bytes.getInt(StlExporter.HEADER_BYTES));
    if (FIRST + count * StlExporter.TRIANGLE_BYTES > content.length) {
      return inText(content);
    }
    double[] corners = new double[9 * (int) count];
    Arrays.setAll(
        corners,
        k ->
            bytes.getFloat(FIRST + k / 9 * StlExporter.TRIANGLE_BYTES + Float.BYTES * (3 + k % 9)));
    return corners;
  }

  private static double[] inText(byte[] content) throws FormatException {
    DoubleStream.Builder corners = DoubleStream.builder();
    int count = 0;
    boolean ended = false;
    for (TextLine line : TextLine.allOf(content)) {
      List<String> words = line.words();
      String first = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
      if (first.equals("vertex")) {
        if (words.size() != 4) {
          throw new FormatException(line.place(), "a vertex takes three numbers");
        }
        for (String word : words.subList(1, 4)) {
          corners.add(Decimals.parse(word, line::place));
        }
        count++;
      } else if (first.equals("endloop") && count % 3 != 0) {
        throw new FormatException(line.place(), "a facet takes three vertices");
      }
      ended = first.isEmpty() ? ended : first.startsWith("endsolid");
    }
    if (!ended || count % 3 != 0) {
      throw new FormatException("the file", "this is not STL, or it has been cut short");
    }
    return corners.build().toArray();
  }
}
