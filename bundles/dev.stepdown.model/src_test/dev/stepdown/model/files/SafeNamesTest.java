package dev.stepdown.model.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SafeNamesTest {
  @Property(tries = 300, seed = "1")
  void noTextLeadsOutOfTheFolderOrOntoAnotherName(@ForAll String text, @ForAll boolean climbs) {
    SafeNames names = new SafeNames();
    String name = names.of((climbs ? "../..\\" : "") + text);
    assertTrue(
        name.matches("[^.\\\\/:\\x00][^\\\\/:\\x00]*")
            && name.getBytes(StandardCharsets.UTF_8).length < 240,
        name);
    assertFalse(name.equalsIgnoreCase(names.of((climbs ? "../..\\" : "") + text)));
  }

  @Test
  void theNamesOfDevicesAreAvoided() {
    assertEquals(
        List.of("nul_", "console"), Stream.of("nul", "console").map(new SafeNames()::of).toList());
  }
}
