package dev.stepdown.format.patches.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.FormatException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatchSyntaxTest {
  private static final String POLES = "0 0 0  0 4 1  3 0 0  3 4 2 ";

  private static byte[] bytes(String text) {
    return text.replace("POLES", POLES).replace('|', '\n').getBytes(StandardCharsets.ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({
    "4 1|POLES, BEZIER_VIEW",
    "5|1 1|POLES, BEZIER_VIEW",
    "5 1 1 POLES 4 1 POLES, BEZIER_VIEW",
    "1|1 1|POLES, BPT",
    "2 1 1 POLES 1 1 POLES, BPT",
    "7|1 1|POLES|1 1|0 0, BPT",
    "0|SECTION|2|HEADER, NEITHER"
  })
  void theNumbersDecideAndNotTheLines(String text, PatchSyntax syntax) {
    assertEquals(syntax, PatchSyntax.of(bytes(text)));
  }

  @Test
  void aKindThatIsNotReadIsNamed() {
    byte[] file = bytes("9|1 1|POLES|0 0 1|0 0 1");

    assertEquals(PatchSyntax.BEZIER_VIEW, PatchSyntax.of(file));
    assertTrue(
        assertThrows(FormatException.class, () -> new BezierViewFormat().read(file))
            .getMessage()
            .contains("kind 9 are not read"));
  }
}
