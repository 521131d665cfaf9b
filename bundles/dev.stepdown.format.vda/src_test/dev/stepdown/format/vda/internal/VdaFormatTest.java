package dev.stepdown.format.vda.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Primitive;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class VdaFormatTest {
  private static final String HEAD = "P = HEADER / 0\n";

  private static Document read(String text) throws FormatException {
    return new VdaFormat().read(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static String text(Rewrite rewrite) {
    return new String(rewrite.content().toBytes(), StandardCharsets.ISO_8859_1);
  }

  @Test
  void powersThatCancelBecomeExactPoles() throws FormatException {
    // y = 0.1 (1 - 2t)^30, whose poles are 0.1 and -0.1 in turn, has coefficients of up to 3e12.
    StringBuilder values = new StringBuilder("0.,\n".repeat(31));
    BigDecimal coefficient = new BigDecimal("0.1");
    for (int k = 0; k <= 30; k++) {
      values.append(coefficient.toPlainString()).append(",\n");
      coefficient =
          coefficient
              .multiply(BigDecimal.valueOf(-2L * (30 - k)))
              .divide(BigDecimal.valueOf(k + 1L));
    }
    Spline curve =
        read(HEAD + "C = CURVE / 1, 0., 1., 31,\n" + values + "0.,\n".repeat(31))
            .splines()
            .get(0)
            .shape();

    IntStream.rangeClosed(0, 30)
        .forEach(k -> assertEquals(k % 2 == 0 ? 0.1 : -0.1, curve.pole(k)[1]));
  }

  @Property(tries = 300, seed = "66301")
  void aRealHasAPointAndSixteenDigitsAtMost(
      @ForAll long bits, @ForAll @IntRange(min = -40, max = 10) int exponent) {
    double value = bits / 7.0 * Math.pow(10, exponent);
    String written = Command.real(value);

    assertTrue(written.matches("-?(?=[\\d.]{2,17}(E|$))\\d+\\.\\d*(E-?\\d+)?"), written);
    assertEquals(value, Double.parseDouble(written), 7e-16 * Math.abs(value));
  }

  @Test
  void recordsWithNoLineEndsAreReadAndWrittenSo() throws FormatException {
    String file =
        Stream.of(
                "P = HEADER / 1",
                "A TAPE",
                "C = CURVE / 1, 0., 1., 3,",
                "0., 10., 0., 0., 16., -16., 0., 0., 0.",
                "P = END")
            .map(Command::padded)
            .collect(Collectors.joining());
    Spline line = SplineCurve.bezier(3, 0, 0, 0, 10, 0, 0);
    String result = text(read(file).rewrite(Map.of("C", Replacement.of(line, 4, false)), false));

    assertTrue(new VdaFormat().recognises(file.getBytes(StandardCharsets.ISO_8859_1)));
    assertEquals(
        SplineCurve.bezier(3, 0, 0, 0, 5, 8, 0, 10, 0, 0), read(file).splines().get(0).shape());
    assertEquals(line, read(result).splines().get(0).shape());
    assertTrue(result.length() % 80 == 0 && !result.contains("\n"));
  }

  @Test
  void numbersStillRiseAfterAnElementThatHasNone() throws FormatException {
    String curve = " = CURVE / 1, 0., 1., 2, 0., 1., 0., 1., 0., 1.";
    Document file =
        read(
            String.join(
                "\n",
                Command.numbered("P = HEADER / 0", 1),
                Command.numbered("A" + curve, 2),
                "B" + curve,
                Command.numbered("P = END", 3)));
    Replacement longer =
        Replacement.of(
            SplineCurve.bezier(3, IntStream.range(0, 12).mapToDouble(Math::sin).toArray()),
            4,
            false);
    List<String> numbers =
        text(file.rewrite(Map.of("A", longer, "B", longer), false))
            .lines()
            .filter(line -> line.length() == 80)
            .map(line -> line.substring(72))
            .toList();

    assertTrue(numbers.size() > 3);
    assertEquals(numbers.stream().sorted().distinct().toList(), numbers);
  }

  @Test
  void aNewFileHasTheHeaderOfTheStandard() throws FormatException {
    String file =
        text(
            new VdaExporter()
                .write(
                    List.of(
                        new Figure(
                            "", "", "", Primitive.of(SplineCurve.bezier(3, 0, 0, 0, 1, 1, 1)))),
                    "door.vda"));

    List.of(
            "SENDER COMPANY",
            "CONTACT PERSON",
            "SENDING DATE",
            "DATE EFFECTIVE",
            "FILE NAME         :  door.vda")
        .forEach(field -> assertTrue(file.contains(field), field));
    assertEquals(1, read(file).splines().size());
  }

  @Test
  void anUnknownElementDependsOnWhatItNames() throws FormatException {
    Document document =
        read(
            HEAD
                + "C = CURVE / 1, 0., 1., 2, 0., 1., 0., 1., 0., 1.\n"
                + "G = GROUP / 1, C\n"
                + "T = TUBE / G, 5.\n");

    assertEquals(
        List.of(new Dependant("TUBE (line 4, T)", false, Set.of("C"))), document.dependants());
  }
}
