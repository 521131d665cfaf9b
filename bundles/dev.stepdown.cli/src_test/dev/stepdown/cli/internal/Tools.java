package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the programs of other makers that tests check against. */
final class Tools {
  private Tools() {}

  /** Returns what Debian's Python prints. Without the module the test is skipped, except in CI. */
  static String python(String module, String program) throws IOException, InterruptedException {
    Path python = Path.of("/usr/bin/python3");
    boolean present =
        Files.isExecutable(python)
            && new ProcessBuilder(python.toString(), "-c", "import " + module).start().waitFor()
                == 0;
    assumeTrue(
        present || System.getenv("STEPDOWN_ALL_TOOLS") != null, module + " is not installed");
    Process process = new ProcessBuilder(python.toString(), "-").redirectErrorStream(true).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(program.getBytes(StandardCharsets.UTF_8));
    }
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), printed);
    return printed;
  }
}
