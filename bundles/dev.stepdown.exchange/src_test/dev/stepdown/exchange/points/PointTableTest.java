package dev.stepdown.exchange.points;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.FormatException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointTableTest {
  private static final double[] PLANE = {0, 0.5, 0, 1.25, -2, 0, 1000.5, 3, 0};

  private static PointTable read(String text) throws FormatException {
    return PointTable.parse(text.getBytes(StandardCharsets.UTF_8), TableOptions.DETECT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0.5\n1.25,-2\n1000.5,3",
        "x,y\r\n0, 0.5\r\n\r\n1.25, -2\r\n,,\r\n1000.5, 3\r\n\u001a",
        "0;0,5\r1,25;-2\r1.000,5;3;",
        "sep=;\nX [mm];Y [mm]\n0;0,5\n1,25;\u22122\n1000,5;3",
        "0\t0,5\n1,25\t-2\n1000,5\t3",
        "0\t0.5\n1.25\t-2\n1,000.5\t3",
        "NACA 2412\n  0   .5\n  1.25  -2.\n  1.0005E3  3",
        "3\n0 0,5\n1,25 -2\n1000,5 3",
        "\"0\",\"0,5\"\n\"1,25\",\"-2\"\n\"1000,5\",\"3\"",
        "# measured\nid,y,x\n1,0.5,0\n2,-2,1.25\n3,3,1000.5",
        "y,x\nmm,mm\n0.5,0\n-2,1.25\n3,1000.5",
        "x,y,z\n0,0.5,\n1.25,-2,\n1000.5,3,",
        "Points,3\n0,0.5\n1.25,-2\n1000.5,3",
        "P1,0,0.5\nP2,1.25,-2\nP3,1000.5,3",
        "Point 1,0,0.5\nPoint 2,1.25,-2\nPoint 3,1000.5,3",
        "x (mm) y (mm) z (mm)\n0 0.5 0 # start\n1.25 -2 0\n1000.5 3 0",
        "0,0.5,nose\n1.25,-2\n1000.5,3,tail"
      })
  void tablesAsPeopleSaveThemGiveTheSamePoints(String text) throws FormatException {
    assertArrayEquals(PLANE, read(text).coordinates());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
  void theEncodingMakesNoDifference(String encoding) throws FormatException {
    assertArrayEquals(
        PLANE,
        PointTable.parse(
                "Ma\u00dfe\n0;0,5\n1,25;-2\n1000,5;3".getBytes(Charset.forName(encoding)),
                TableOptions.DETECT)
            .coordinates());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "1,5,2,5|3,0,4,5|7,1,8,2@a point or a comma",
        "1,500\t2.5|3,250\t4.5@a point or a comma",
        "1 0 0 1|2 5 1 1|3 9 4 1@whether the first column",
        "0 0 0 0 0 1|5 1 1 0 0 1@which columns",
        "0,0|1,1,1|2,2@line 2: it has more numbers",
        "0,0,0|1,1|2,2,2@line 2: column 3 is empty",
        "0,0|1,1|2,x|3,3@line 3: 'x' in column 2 is not a number",
        "0,1O|1,1|2,2@line 1: '1O' in column 2",
        "x,y|about 1,0|1,1|2,2|3,3@line 2: 'about 1' in column 1",
        "about 1,0,0|1,1,1|2,2,2|3,3,3@line 1: 'about 1' in column 1",
        "n/a 0|1 1|2 2|3 3@line 1: 'n/a' in column 1",
        "0,0|#DIV/0!,1|2,2|3,3@line 2: '#DIV/0!' in column 1",
        "0,0|1,NaN|2,2|3,3@line 2: 'NaN'",
        "0,0|1,1e999|2,2@line 2:",
        "x,y,w|0,0,1|1,1,0@line 3: the weight",
        "hello|world@holds two or three coordinates"
      })
  void aDoubtOrAFaultIsNamed(String text, String message) {
    String said =
        assertThrows(FormatException.class, () -> read(text.replace('|', '\n'))).getMessage();
    assertTrue(said.contains(message), said);
  }

  @Test
  void theFlagSettlesCommasThatAreBoth() throws FormatException {
    assertArrayEquals(
        new double[] {1.5, 2.5, 0, 3, -4.5, 0},
        PointTable.parse(
                "1,5,2,5\n3,0,-4,5".getBytes(StandardCharsets.UTF_8),
                new TableOptions(Optional.empty(), Optional.of(true), new Length(1), false))
            .coordinates());
  }

  @Test
  void aLednicerAirfoilIsJoinedAtItsNose() throws FormatException {
    assertArrayEquals(
        new double[] {1, 0, 0, 0.5, 0.1, 0, 0, 0, 0, 0, 0, 0, 1, -0.1, 0},
        read("WING\n 3.  2.\n\n0 0\n0.5 0.1\n1 0\n\n0 0\n1 -0.1\n").coordinates());
  }

  @Property(tries = 2000, seed = "1")
  void anyTextGivesFinitePointsOrAMessage(
      @ForAll
          @Chars({'0', '1', '7', '.', ',', ';', ' ', '\t', '\n', '-', 'e', 'x', 'y', '"', '#'})
          @StringLength(max = 40)
          String text) {
    try {
      assertTrue(Arrays.stream(read(text).coordinates()).allMatch(Double::isFinite));
    } catch (FormatException e) {
      assertTrue(e.getMessage().startsWith("line "));
    }
  }
}
