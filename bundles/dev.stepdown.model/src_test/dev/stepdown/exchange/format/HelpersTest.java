package dev.stepdown.exchange.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class HelpersTest {
  @Property(seed = "1")
  void decimalsAreWhatJavaReads(
      @ForAll long digits,
      @ForAll @IntRange(max = 25) int scale,
      @ForAll @IntRange(max = 63) int shift) {
    byte[] text = BigDecimal.valueOf(digits >> shift, scale).toPlainString().getBytes(UTF_8);
    assertEquals(Double.parseDouble(new String(text, UTF_8)), Decimals.parse(text, 0, text.length));
  }

  @Test
  void splicesApplyInTheOrderOfTheFileAndTakeEmptiedLinesAlong() throws IOException {
    Splices splices = new Splices("a b\r\n c \r\nd".getBytes(UTF_8));
    splices.replace(10, 11, () -> "D");
    splices.remove(6, 7);
    splices.remove(0, 1);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    splices.writeTo(out);
    assertEquals(" b\r\nD", out.toString(UTF_8));
  }
}
