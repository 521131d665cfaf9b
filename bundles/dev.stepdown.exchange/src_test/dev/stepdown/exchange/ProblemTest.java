package dev.stepdown.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.points.PointTable;
import dev.stepdown.exchange.points.TableOptions;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ProblemTest {
  @Test
  void anErrorKeepsItsPartsAndEachFrontEndWordsItsRemedy() {
    FormatException fault =
        assertThrows(
            FormatException.class,
            () -> PointTable.parse("1 2 3 4 5\n2 3 4 5 6\n".getBytes(UTF_8), TableOptions.DETECT));
    Problem problem = new FileException(Path.of("in.txt"), fault.problem()).problem();

    assertEquals(
        new Problem(
            "in.txt", "line 1", "it has 5 columns of numbers", Optional.of(Remedy.CHOOSE_COLUMNS)),
        problem);
    assertEquals(
        "in.txt: line 1: it has 5 columns of numbers; press Columns",
        problem.text(remedy -> "press Columns"));
  }
}
