package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Feeds every reader damaged examples. {@code -Dstepdown.fuzzSeconds=600} goes on for that long
 * with each.
 */
class DamagedFilesTest {
  private static final int QUICK_TRIES = 60;

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.stepdown.cli.internal.UntidyFilesTest#examples")
  void aDamagedFileIsConvertedSoundlyOrRefusedPlainly(String name) throws IOException {
    byte[] whole = Files.readAllBytes(Models.example(name));
    long end =
        System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("stepdown.fuzzSeconds", 0));
    for (long seed = 0; seed < QUICK_TRIES || System.nanoTime() < end; seed++) {
      assertEquals(
          "",
          faultWith(Files.write(folder.resolve(name), Damage.to(whole, seed)), seed),
          name + ", seed " + seed);
    }
  }

  @ParameterizedTest
  @CsvSource({"mouse.step, 4835", "mouse.step, 13375", "cam.dxf, 6952"})
  void damageThatLongRunsFoundStaysMended(String name, long seed) throws IOException {
    assertEquals(
        "",
        faultWith(
            Files.write(
                folder.resolve(name), Damage.to(Files.readAllBytes(Models.example(name)), seed)),
            seed));
  }

  /** Every third file is exported, which reads the parts that a conversion in place passes over. */
  static String faultWith(Path input, long seed) throws IOException {
    boolean export = seed % 3 == 2;
    Path output =
        input.resolveSibling(
            !export
                ? "out-" + input.getFileName()
                : input.toString().endsWith(".step") ? "out.igs" : "out.step");
    Files.deleteIfExists(output);
    Run run =
        Run.of(
            "convert",
            input,
            "-o",
            output,
            "--max-degree",
            2,
            "--tolerance",
            0.5,
            "--max-poles",
            2000,
            "--geometry-only",
            "--jobs",
            1);
    if (run.err().matches("(?s).*(internal fault|Exception|out of memory).*")) {
      return run.err();
    }
    if (run.status() != 0) {
      return run.status() == 2
              || Files.exists(output)
              || !run.err().contains(input.getFileName().toString())
          ? "status " + run.status() + ": " + run.err()
          : "";
    }
    Run check =
        export
            ? Run.of("inspect", output)
            : Run.of("verify", input, output, "--tolerance", 0.5, "--jobs", 1);
    return check.status() == 0 ? "" : check.err();
  }
}
