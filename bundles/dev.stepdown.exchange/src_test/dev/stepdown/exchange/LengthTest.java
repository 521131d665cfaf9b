package dev.stepdown.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LengthTest {
  @ParameterizedTest
  @CsvSource({
    "0.01,0.01",
    "0.01mm,0.01",
    "10um,0.01",
    "10 \u00b5m,0.01",
    "1e-5m,0.01",
    ".001IN,0.0254"
  })
  void unitsAreConverted(String text, double millimetres) {
    assertEquals(millimetres, Length.parse(text).millimetres());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "mm", "0", "-1", "NaN", "1e999", "1ft2"})
  void anythingElseIsRefused(String text) {
    assertThrows(IllegalArgumentException.class, () -> Length.parse(text));
  }

  @Test
  void aBoundIsNeverRoundedDown() {
    assertEquals("0.00982 mm", new Length(0.0098101).roundedUp());
  }
}
