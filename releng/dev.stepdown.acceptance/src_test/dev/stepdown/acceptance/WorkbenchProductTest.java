package dev.stepdown.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class WorkbenchProductTest {
  private static final Path PRODUCT =
      Shell.ROOT.resolve(
          "releng/dev.stepdown.workbench/target/products/dev.stepdown.workbench/linux/gtk/x86_64/stepdown-workbench");
  private static final Path HOST =
      Shell.ROOT.resolve(
          "releng/dev.stepdown.host/target/products/dev.stepdown.host/linux/gtk/x86_64");

  @TempDir Path folder;

  @Test
  void theWindowNamesTheOpenFile() throws Exception {
    Path file = Files.copy(PRODUCT.resolve("examples/mouse.step"), folder.resolve("my mouse.step"));
    Shell found =
        Shell.run(
            Map.of("STEPDOWN_DATA", folder.resolve("data").toString()),
            List.of(
                Shell.tool("xvfb-run"),
                "-a",
                "sh",
                "-c",
                "\"$1\" \"$2\" & timeout 120 \"$3\" search --sync --name '^my mouse.step -"
                    + " Stepdown'; found=$?; kill $!; wait; exit $found",
                "sh",
                PRODUCT.resolve("stepdown-workbench"),
                file,
                Shell.tool("xdotool")));
    assertEquals(0, found.status(), found.output());
  }

  @Test
  void theFeatureFromTheUpdateSiteWorksInAPlainWorkbench() throws Exception {
    assertFalse(
        Files.readString(Shell.ROOT.resolve("releng/dev.stepdown.host/host.product"))
            .contains("stepdown.ui"));
    assertTrue(
        Files.readString(
                HOST.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"))
            .contains("dev.stepdown.ui,"));
    try (Stream<Path> plugins = Files.list(HOST.resolve("plugins"))) {
      Path launcher =
          plugins
              .filter(
                  jar -> jar.getFileName().toString().startsWith("org.eclipse.equinox.launcher_"))
              .findFirst()
              .orElseThrow();
      Shell converted =
          Shell.run(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java"),
                  "-jar",
                  launcher,
                  "-data",
                  "@none",
                  "-application",
                  "dev.stepdown.cli.application",
                  ":convert",
                  ":" + Shell.EXAMPLES,
                  ":--out-dir",
                  ":" + folder));
      assertEquals(0, converted.status(), converted.output());
      assertTrue(Files.exists(folder.resolve("mouse.step")));
    }
  }
}
