package dev.stepdown.format.obj.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.geometry.SplineCurve;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjStatementsTest {
  private static final String ARCH =
      "v 0 0 0\nv 5 8 0\nv 10 0 0\ncstype bezier\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend\n";
  private static final String ROW = "v 20 0 0\nv 21 0 0\nv 22 0 0\nv 23 0 0\n";

  private static Document read(String text) throws FormatException {
    return new ObjFormat().read(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bzp", "bsp", "cdp", "cdc"})
  void aSupersededElementKeepsItsVertices(String keyword) throws FormatException {
    Document document = read(ARCH + ROW + keyword + " 4 5 6 -1\n");
    Replacement line = Replacement.of(SplineCurve.bezier(3, 0, 0, 0, 10, 0, 0), 4, false);
    String result =
        new String(
            document.rewrite(Map.of("curv 1", line), false).content().toBytes(),
            StandardCharsets.ISO_8859_1);

    assertTrue(result.endsWith(ROW + keyword + " 3 4 5 -1\n"), result);
    assertEquals(List.of(keyword + " (line 13)"), document.unread());
    assertEquals(1, document.scene().omitted().size());
  }

  @Test
  void anUnknownStatementMayDependOnEverySpline() throws FormatException {
    assertEquals(
        List.of(new Dependant("the statement vw (line 9)", false, Set.of("curv 1"))),
        read(ARCH + "vw 2 0 0.5\n").dependants());
    assertEquals(List.of(), read(ARCH + "s off\nusemtl red\n").dependants());
  }
}
