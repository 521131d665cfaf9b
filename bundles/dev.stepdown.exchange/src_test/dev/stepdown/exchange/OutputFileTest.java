package dev.stepdown.exchange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.Content;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFileTest {
  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    FileException failure =
        assertThrows(
            FileException.class,
            () ->
                OutputFile.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("No space left on device");
                    }));
    assertEquals(file + ": cannot be written: No space left on device", failure.getMessage());
    assertEquals("old", Files.readString(file));
    assertArrayEquals(new String[] {"model"}, folder.toFile().list());
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-rw-"})
  @DisabledOnOs(OS.WINDOWS)
  void aFileThatIsReplacedKeepsItsPermissions(String permissions, @TempDir Path folder)
      throws Exception {
    Path file =
        Files.setPosixFilePermissions(
            Files.writeString(folder.resolve("model"), "old"),
            PosixFilePermissions.fromString(permissions));
    OutputFile.write(file, Content.of("new"));

    assertEquals("new", Files.readString(file));
    assertEquals(permissions, PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void aReadOnlyFileIsNotReplaced(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    assertTrue(file.toFile().setReadOnly());

    assertTrue(
        assertThrows(FileException.class, () -> OutputFile.write(file, Content.of("new")))
            .getMessage()
            .endsWith("it is read-only"));
    assertEquals("old", Files.readString(file));
  }
}
