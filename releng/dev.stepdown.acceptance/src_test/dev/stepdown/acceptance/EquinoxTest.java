package dev.stepdown.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class EquinoxTest {

  private static final Path SCRIPT =
      Shell.ROOT.resolve(
          "releng/dev.stepdown.products/target/products/dev.stepdown.headless/linux/gtk/x86_64/stepdown-equinox");

  @TempDir Path folder;

  @Test
  void givesTheBytesAndStatusesOfThePlainCommand() throws Exception {
    Shell plain =
        Shell.run(Shell.stepdown("convert", Shell.EXAMPLES, "--out-dir", folder.resolve("plain")));
    Shell equinox =
        Shell.run(
            List.of(
                SCRIPT,
                "convert",
                Shell.EXAMPLES,
                "--out-dir",
                folder.resolve("equinox"),
                "--report",
                folder.resolve("r.html"),
                "--report",
                folder.resolve("r.json")));
    assertEquals(0, plain.status(), plain.output());
    assertEquals(plain.output().replace("plain", "equinox"), equinox.output());
    List<Map<String, String>> trees =
        List.of(Shell.tree(folder.resolve("plain")), Shell.tree(folder.resolve("equinox")));
    trees.forEach(tree -> tree.keySet().removeIf(name -> name.startsWith(".")));
    assertEquals(trees.get(0), trees.get(1));
    assertEquals(0, Shell.run(List.of(SCRIPT, "merge", folder.resolve("r.json"))).status());
    assertEquals(
        new Shell(3, "stepdown: -clean: cannot be read: there is no such file\n"),
        Shell.run(List.of(SCRIPT, "inspect", "--", "-clean")));
  }

  @Test
  void findsAFormatThatIsDroppedIn() throws Exception {
    Path input =
        Files.writeString(
            folder.resolve("in.toy"), "TOY\n4\n0 0 0 0 0 1 1 1 1 1\n0 0 1 3 2 -3 3 3 4 0\n");
    Path output = folder.resolve("out.toy");
    List<Object> convert =
        List.of(
            SCRIPT,
            "convert",
            input,
            "-o",
            output,
            "--tolerance",
            "0.01",
            "--report",
            folder.resolve("r.html"));
    assertEquals(3, Shell.run(convert).status());

    Map<String, String> dropIns = Map.of("STEPDOWN_DROPINS", folder.toString());
    writeToyBundle(folder.resolve("toy.jar"));
    Shell converted = Shell.run(dropIns, convert);
    assertEquals(0, converted.status(), converted.output());
    assertEquals("3", Files.readAllLines(output).get(1));
    assertEquals(
        0,
        Shell.run(dropIns, List.of(SCRIPT, "verify", input, output, "--tolerance", "0.01"))
            .status());
  }

  private static void writeToyBundle(Path jar) throws IOException {
    Manifest manifest =
        new Manifest(
            new ByteArrayInputStream(
                """
                Manifest-Version: 1.0
                Bundle-ManifestVersion: 2
                Bundle-SymbolicName: org.example.toy
                Import-Package: dev.stepdown.exchange.format,dev.stepdown.geometry
                Service-Component: toy.xml
                """
                    .getBytes(StandardCharsets.UTF_8)));
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      out.putNextEntry(new JarEntry("toy.xml"));
      out.write(
          """
          <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="toy">
            <implementation class="dev.stepdown.acceptance.ToyFormat"/>
            <service><provide interface="dev.stepdown.exchange.format.Format"/></service>
          </scr:component>
          """
              .getBytes(StandardCharsets.UTF_8));
      for (Class<?> type : ToyFormat.class.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(name));
        try (InputStream in = type.getResourceAsStream("/" + name)) {
          in.transferTo(out);
        }
      }
    }
  }
}
