package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.model.files.PathText;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FileNamesTest {
  private static final Path WIRE = Run.ROOT.resolve("examples/wire.json");

  @TempDir Path folder;

  private Path copy(String name) throws IOException {
    Path file = folder.resolve("in").resolve(PathText.toPath(name));
    Files.createDirectories(file.getParent());
    return Files.copy(WIRE, file);
  }

  private Run batch() {
    return Run.of(
        "convert",
        folder.resolve("in"),
        "--out-dir",
        folder.resolve("out"),
        "--resume",
        "--report",
        folder.resolve("all.html"));
  }

  @Test
  void theLongestNameIsConvertedReportedAndResumed() throws IOException {
    copy("n".repeat(250) + ".json");
    copy("n".repeat(249) + "m.json");

    assertTrue(batch().out().contains("2 rewritten, 0 unchanged, 0 failed"));
    assertTrue(batch().out().contains("2 up to date"));
  }

  @Test
  void aJournalThatCannotBeWrittenStopsNothing() throws IOException {
    copy("a.json");
    copy("b.json");
    Files.writeString(
        Files.createDirectory(folder.resolve("out")).resolve(".stepdown"), "in the way");
    Run run = batch();

    assertEquals(0, run.status());
    assertTrue(
        run.out().contains("2 rewritten") && run.err().contains("--resume will convert it again"),
        run.err());
  }

  @Test
  @DisabledOnOs({OS.WINDOWS, OS.MAC})
  void namesInAnotherEncodingKeepTheirBytes() throws IOException {
    copy("B\udcfcro/T\udcfcr.json");
    copy("B\udcfcro/T\udcf6r.json");

    assertTrue(batch().out().contains("2 rewritten, 0 unchanged, 0 failed"));
    assertTrue(batch().out().contains("2 up to date"));
    try (Stream<Path> outputs = Files.walk(folder.resolve("out"))) {
      assertEquals(
          Set.of("B%FCro/T%FCr.json", "B%FCro/T%F6r.json"),
          outputs
              .map(file -> file.toUri().getRawPath().replaceFirst(".*/out/", ""))
              .filter(name -> name.endsWith(".json"))
              .collect(Collectors.toSet()));
    }
    assertTrue(
        Files.readString(folder.resolve("all.html")).contains("all-files/B%FCro/T%F6r.json.html"));
  }

  @Test
  void aWindowsLineKeepsItsCharactersAndExpandsOnlyInputs() throws IOException {
    String in = copy("ab.json").getParent() + "/";
    String line =
        "convert " + in + "??.json -o " + in + "??.json \"a b\\\\\" \u7ed3\u679c.json \\\"x \"\"";

    assertEquals(
        List.of(
            "convert",
            in + "ab.json",
            "-o",
            in + "??.json",
            "a b\\",
            "\u7ed3\u679c.json",
            "\"x",
            ""),
        RawArguments.splitAsWindows(line));
  }

  @Test
  void aFullDiskUnderStandardOutputIsAFileError() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };

    assertEquals(
        3,
        Main.run(
            Run.CONVERTER,
            new Console(new PrintWriter(full), new PrintWriter(new StringWriter()), false),
            "inspect",
            WIRE.toString()));
  }
}
