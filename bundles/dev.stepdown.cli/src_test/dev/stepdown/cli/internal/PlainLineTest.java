package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PlainLineTest {
  private static final Console SILENT =
      new Console(
          new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()), false);
  private static final Map<String, Supplier<Command>> COMMANDS =
      Main.commands(Run.CONVERTER, SILENT);
  private static final List<String> WORDS =
      List.of(
          "a.step",
          "b c",
          "",
          "true",
          "false",
          "@list",
          "\"quoted\"",
          "${HOME}",
          "1,2",
          "x=y",
          "-1",
          "--",
          "-h");

  @Property(tries = 2000, seed = "5")
  void whateverItReadsPicocliReadsAlike(@ForAll long seed) {
    Random random = new Random(seed);
    Supplier<Command> maker = List.copyOf(COMMANDS.values()).get(random.nextInt(COMMANDS.size()));
    Command plain = maker.get();
    List<String> words = new ArrayList<>();
    for (int left = random.nextInt(4); left >= 0 && !plain.arguments.isEmpty(); left--) {
      Argument argument =
          plain.arguments.get(random.nextBoolean() ? 0 : random.nextInt(plain.arguments.size()));
      argument.names().stream().findFirst().ifPresent(words::add);
      if (!argument.isFlag()) {
        words.add(WORDS.get(random.nextInt(WORDS.size())));
      }
    }
    Command full = maker.get();
    if (PlainLine.read(plain.arguments, words.toArray(String[]::new))) {
      assertTrue(Grammar.read(full, words.toArray(String[]::new), SILENT));
    }
    assertEquals(valuesOf(full), valuesOf(plain), words.toString());
  }

  private static List<Object> valuesOf(Command command) {
    return command.arguments.stream()
        .<Object>map(each -> each.isFlag() ? !each.values().isEmpty() : each.values())
        .toList();
  }

  @Test
  void theUsualLineIsPlainAndMeansWhatItsOtherSpellingDoes() {
    Command plain = COMMANDS.get("convert").get();
    Command full = COMMANDS.get("convert").get();
    assertTrue(
        PlainLine.read(
            plain.arguments, "a.step", "--max-degree", "3", "b.step", "--dry-run", "-o", "c"));
    assertTrue(
        Grammar.read(
            full,
            new String[] {
              "--max-degree=3", "--dry-run=true", "--resume=false", "-oc", "--", "a.step", "b.step"
            },
            SILENT));
    assertEquals(valuesOf(full), valuesOf(plain));
  }
}
