package dev.stepdown.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class ArchiveTest {
  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    Path place = Files.createDirectory(folder.resolve("my tools"));
    assertEquals(
        0,
        Shell.run(
                List.of(
                    "tar",
                    "-xzf",
                    Shell.ROOT.resolve("releng/dev.stepdown.command/target/stepdown.tar.gz"),
                    "-C",
                    place))
            .status());
    home = place.resolve("stepdown");
  }

  @Test
  void convertsReadOnlyThroughALinkWithNoHomeAndNoLocale() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("sd"), home.resolve("bin/stepdown"));
    Map<String, String> before = Shell.tree(home);
    assertEquals(0, Shell.run(List.of("chmod", "-R", "a-w", home)).status());
    // The shell spells the name, since this JVM's locale may not be able to.
    Shell run =
        Shell.run(
            Map.of(
                "HOME",
                "/dev/null",
                "XDG_CACHE_HOME",
                "",
                "LC_ALL",
                "C",
                "JAVA_HOME",
                System.getProperty("java.home")),
            List.of(
                "sh",
                "-c",
                "out=$3/$(printf '\\346\\250\\241 \\303\\244').step; \"$1\" convert \"$2\" -o"
                    + " \"$out\" --tolerance \"$(printf '10\\302\\265m')\" && test -s \"$out\" &&"
                    + " rm \"$out\"",
                "sh",
                link,
                home.resolve("examples/mouse.step"),
                folder));
    Shell.run(List.of("chmod", "-R", "u+w", home));
    assertEquals(0, run.status(), run.output());
    assertTrue(run.output().contains("(tolerance 0.01 mm)"), run.output());
    assertEquals(before, Shell.tree(home));
  }

  @ParameterizedTest
  @CsvSource({
    "LC_CTYPE, UTF-8",
    "LANG, xx_YY",
    "JAVA_TOOL_OPTIONS, -XX:+UseG1GC",
    "STEPDOWN_JAVA_OPTS, -XX:+UseG1GC -Xmx200m"
  })
  void startsAndReadsNamesInAnyEncodingWhateverTheEnvironment(String variable, String value)
      throws Exception {
    Map<String, String> environment =
        new HashMap<>(
            Map.of("LC_ALL", "", "LC_CTYPE", "", "HOME", "/dev/null", "XDG_CACHE_HOME", ""));
    environment.put(variable, value);
    Shell run =
        Shell.run(
            environment,
            List.of(
                "sh",
                "-c",
                "for n in '\\303\\274' '\\374'; do n=$3/T$(printf $n)r; cp \"$2\" \"$n.json\" &&"
                    + " \"$1\" convert \"$n.json\" && rm \"$n.json\" \"$n-deg3.json\" || exit 9;"
                    + " done",
                "sh",
                home.resolve("bin/stepdown"),
                home.resolve("examples/wire.json"),
                folder));

    assertEquals(0, run.status(), run.output());
    assertTrue(run.output().contains("T\u00fcr-deg3.json"), run.output());
  }

  @Test
  void bashCompletesCommandsOptionsAndValues() throws Exception {
    Shell run =
        Shell.run(
            List.of(
                Shell.tool("bash"),
                "-c",
                ". \"$1\"; try() { COMP_WORDS=(stepdown \"$@\"); COMP_CWORD=$#;"
                    + " COMP_LINE=\"${COMP_WORDS[*]}\"; _complete_stepdown 2>/dev/null; echo"
                    + " \"${COMPREPLY[*]}\"; }; try conv; try convert --tol; try convert --method"
                    + " cheb",
                "bash",
                home.resolve("share/bash-completion/completions/stepdown")));
    assertEquals("convert\n--tolerance\nchebyshev\n", run.output());
  }

  @Test
  void theManPageHasEachCommandAndItsOptions() throws Exception {
    String page = Files.readString(home.resolve("share/man/man1/stepdown.1"));
    List.of("stepdown convert IN", "stepdown formula FILE", "\\-\\-keep\\-ends ENDS")
        .forEach(part -> assertTrue(page.contains(part), part));
  }

  @Test
  void theManualsProgramRunsOnThePlainJars() throws Exception {
    String manual = Files.readString(home.resolve("docs/api.md"));
    Path program =
        Files.writeString(
            folder.resolve("Example.java"), manual.split("```java\n")[1].split("```")[0]);
    Shell run = java(program, folder.resolve("api.step"));
    assertEquals(new Shell(0, manual.split("```text\n")[1].split("```")[0]), run);
  }

  @Test
  void aProgramThatUsesTheManualsNamesStillWorks() throws Exception {
    Path program =
        Shell.ROOT.resolve(
            "releng/dev.stepdown.acceptance/src_test/dev/stepdown/acceptance/DocumentedNames.java");
    assertEquals(
        new Shell(0, "done\n"), java(program, Files.createDirectory(folder.resolve("api"))));
  }

  private static Shell java(Path program, Path output) throws Exception {
    return Shell.run(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-cp",
            home.resolve("lib") + "/*",
            program,
            home.resolve("examples/mouse.step"),
            output));
  }
}
