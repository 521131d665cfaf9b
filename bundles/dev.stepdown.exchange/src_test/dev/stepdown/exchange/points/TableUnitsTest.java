package dev.stepdown.exchange.points;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.FormatException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableUnitsTest {
  private static PointTable parse(String text, TableOptions options) throws FormatException {
    return PointTable.parse(text.replace('|', '\n').getBytes(StandardCharsets.UTF_8), options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          25.4 ! X (in),Y (in)|0,0|2,3
          10 ! x [cm] y [cm]|0 0|2 3
          1000 ! x_m;y_m|0;0|2;3
          10 ! X in cm;Y in cm|0;0|2;3
          304.8 ! x,y|ft,ft|0,0|2,3
          25.4 ! 0in\t0in|2in\t3in
          0.001 ! 0,0 um;0,0 um|2,0 um;3,0 um
          1 ! x,y|0,0|2,3
          """)
  void aStatedUnitIsTakenAndAnyIsNamed(double millimetres, String text) throws FormatException {
    PointTable table = parse(text, TableOptions.DETECT);

    assertArrayEquals(new double[] {2 * millimetres, 3 * millimetres, 0}, table.point(1), 1e-12);
    assertTrue(table.notes().toString().contains("unit"));
  }

  @Test
  void aGivenUnitOverrulesTheHeaderWithAWarning() throws FormatException {
    PointTable table =
        parse(
            "X (in),Y (in)|0,0|2,3",
            new TableOptions(Optional.empty(), Optional.empty(), new Length(1), true));

    assertEquals(2, table.point(1)[0]);
    assertTrue(table.warnings().get(0).contains("25.4 mm"));
  }

  @Test
  void aRowOfTotalsIsNoPoint() throws FormatException {
    PointTable table = parse("hole,x,y|P1,1,2|P2,5,6|Summit,7,1|TOTAL,13,9", TableOptions.DETECT);

    assertEquals(3, table.count());
    assertTrue(table.warnings().get(0).contains("'TOTAL' in line 5"));
  }
}
