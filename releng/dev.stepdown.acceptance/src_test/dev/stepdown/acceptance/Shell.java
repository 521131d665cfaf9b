package dev.stepdown.acceptance;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stepdown.model.files.Checksums;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A process that has ended, with both of its streams as one text. */
record Shell(int status, String output) {

  static final Path ROOT = Path.of(System.getProperty("stepdown.root"));
  static final Path EXAMPLES = ROOT.resolve("examples");

  /** Returns the words that start the command on a plain class path. */
  static List<String> stepdown(Object... arguments) {
    return Stream.concat(
            Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                ROOT.resolve("releng/dev.stepdown.command/target/lib") + "/*",
                "dev.stepdown.cli.internal.Main"),
            Arrays.stream(arguments))
        .map(Object::toString)
        .toList();
  }

  static Shell run(List<?> words) throws Exception {
    return run(Map.of(), words);
  }

  static Shell run(Map<String, String> environment, List<?> words) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(words.stream().map(Object::toString).toList()).redirectErrorStream(true);
    builder.environment().remove("DISPLAY");
    builder.environment().putAll(environment);
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Shell(process.waitFor(), output);
  }

  /** Skips a test whose tool is not installed, except in CI, which installs them all. */
  static String tool(String... names) {
    Optional<String> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .map(Path::toString)
            .findFirst();
    assumeTrue(
        found.isPresent() || System.getenv("STEPDOWN_ALL_TOOLS") != null,
        names[0] + " is not installed");
    return found.orElseThrow();
  }

  /** Returns the content of all files below a folder, by their paths from it. */
  static Map<String, String> tree(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(folder.relativize(file).toString(), Checksums.of(file).orElseThrow());
      }
    }
    return contents;
  }
}
