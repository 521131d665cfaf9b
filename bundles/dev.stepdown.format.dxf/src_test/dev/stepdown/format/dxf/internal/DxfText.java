package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Small drawings, written as group codes and values between blanks. */
final class DxfText {
  static final String ARCH =
      "0 SPLINE 5 A1 100 AcDbEntity 8 0 100 AcDbSpline 70 8 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0"
          + " 20 0 10 5 20 8 10 10 20 0 ";

  private DxfText() {}

  static Document read(String header, String tables, String blocks, String entities, String objects)
      throws FormatException {
    String[] parts = {
      "HEADER " + header,
      "TABLES " + tables,
      "BLOCKS " + blocks,
      "ENTITIES " + entities,
      "OBJECTS " + objects
    };
    String text =
        Arrays.stream(parts)
                .map(part -> "0 SECTION 2 " + part + " 0 ENDSEC ")
                .collect(Collectors.joining())
            + "0 EOF ";
    return new DxfFormat()
        .read(text.replaceAll("\\s+", "\n").getBytes(StandardCharsets.ISO_8859_1));
  }

  static String block(String name, String entities) {
    return "0 BLOCK 2 " + name + " 10 0 20 0 " + entities + " 0 ENDBLK ";
  }
}
