package dev.stepdown.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Files past the limits are refused under a small heap. */
@DisabledOnOs(OS.WINDOWS)
class LimitsTest {
  private static final String HUGE = "2000000000";

  @TempDir Path folder;

  private static String example(String name) throws IOException {
    return Files.readString(Shell.EXAMPLES.resolve(name));
  }

  private Shell convert(String heap, Object... arguments) throws Exception {
    List<String> words =
        new ArrayList<>(
            Shell.stepdown(
                Stream.concat(Stream.of("convert"), Arrays.stream(arguments)).toArray()));
    words.add(1, "-Xmx" + heap);
    return Shell.run(words);
  }

  private static Map<String, String> hostile() throws IOException {
    String step = example("mouse.step");
    String end = "(?s)ENDSEC;\\s*END-ISO";
    StringBuilder uses =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg'><path id='g0' d='M0 0C1 1 2 1 3 0'/>");
    IntStream.range(0, 40)
        .forEach(
            i ->
                uses.append(
                    "<g id='g"
                        + (i + 1)
                        + "'>"
                        + ("<use href='#g" + i + "'/>").repeat(2)
                        + "</g>"));
    Map<String, String> files = new TreeMap<>();
    files.put("empty.step", "");
    files.put("letter.step", "Dear customer,\nplease find the model attached.\n");
    files.put(
        "nested.step",
        step.replaceFirst("'rim',", "$0" + "(".repeat(200_000) + ")".repeat(200_000) + ","));
    files.put(
        "cycle.step",
        step.replaceFirst(
            end, "#9001=OFFSET_SURFACE('',#9002,1.,.F.);#9002=OFFSET_SURFACE('',#9001,1.,.F.);$0"));
    files.put("degree.step", step.replaceFirst("('rim',)20", "$1" + HUGE));
    files.put("knots.step", step.replaceFirst("\\(21,21\\)", "(21," + HUGE + ")"));
    files.put("count.dxf", example("cam.dxf").replaceFirst("(\\R *71\\R) *\\d+", "$1" + HUGE));
    files.put("count.bpt", "999999999" + "\n3 3\n0 0 0\n");
    files.put("degree.bv", "3 " + HUGE + "\n0 0 0\n");
    files.put("count.vda", example("hood.vda").replaceFirst("(CURVE\\s*/\\s*)\\d+", "$1" + HUGE));
    files.put("nan.obj", example("visor.obj").replaceFirst("(?m)^v \\S+", "v NaN"));
    files.put(
        "nested.json",
        "{\"shape\": {\"type\": \"curve\", \"control_points\": " + "[".repeat(200_000));
    files.put("nested.svg", "<svg xmlns='http://www.w3.org/2000/svg'>" + "<g>".repeat(200_000));
    files.put("instances.svg", uses + "</svg>");
    for (String name :
        List.of("mouse.step", "vase.igs", "cam.dxf", "badge.svg", "wire.json", "ripple.bpt")) {
      files.put("cut-" + name, example(name).substring(0, example(name).length() * 2 / 3));
    }
    return files;
  }

  @Test
  void eachIsRefusedWithItsPlaceAndLeavesNoOutput() throws Exception {
    Path in = Files.createDirectory(folder.resolve("in"));
    for (Map.Entry<String, String> file : hostile().entrySet()) {
      Files.writeString(in.resolve(file.getKey()), file.getValue());
    }
    try (OutputStream bomb = new GZIPOutputStream(Files.newOutputStream(in.resolve("bomb.step")))) {
      for (int i = 0; i < 400; i++) {
        bomb.write(new byte[1 << 20]);
      }
    }
    try (RandomAccessFile sparse = new RandomAccessFile(in.resolve("large.step").toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }
    Shell run = convert("256m", in, "--out-dir", folder.resolve("out"));
    assertEquals(3, run.status(), run.output());
    for (String name : in.toFile().list()) {
      assertTrue(
          Pattern.compile(
                  Pattern.quote(name) + ": (line \\d|byte \\d|cannot be read: it is larger)")
              .matcher(run.output())
              .find(),
          name + "\n" + run.output());
      assertFalse(Files.exists(folder.resolve("out").resolve(name)), name);
    }
  }

  @Test
  void runningOutOfMemoryNamesTheSetting() throws Exception {
    Path large =
        Files.writeString(
            folder.resolve("large.step"), example("mouse.step") + " ".repeat(40 << 20));
    Shell run = convert("24m", large);
    assertEquals(1, run.status());
    assertTrue(run.output().contains("STEPDOWN_JAVA_OPTS=-Xmx"), run.output());
  }

  @Test
  void twentyThousandCurvesGetTheirReportsUnderASmallHeap() throws Exception {
    String curves =
        IntStream.range(0, 20_000)
            .mapToObj(
                i ->
                    "{'degree':4,'knotvector':[0,0,0,0,0,1,1,1,1,1],'control_points':{'points':[[X0,Y0],[X2,Y9],[X4,Y1],[X6,Y7],[X8,Y0]]}}"
                        .replace("X", "" + (1 + i % 200))
                        .replace("Y", "" + (1 + i / 200)))
            .collect(Collectors.joining(",\n"));
    Path input =
        Files.writeString(
            folder.resolve("many.json"),
            ("{'shape':{'type':'curve','data':[" + curves + "]}}").replace('\'', '"'));
    Shell run =
        convert(
            "128m",
            input,
            "--tolerance",
            0.01,
            "--report",
            folder.resolve("r.html"),
            "--report",
            folder.resolve("r.json"));

    assertEquals(0, run.status(), run.output());
    assertTrue(Files.readString(folder.resolve("r.html")).contains("100 of 20000 shown"));
    assertTrue(Files.readString(folder.resolve("r.json")).contains("\"curve 20000\""));
  }

  @Test
  void aWriteThatFailsHalfwayLeavesTheOldOutput() throws Exception {
    Path output = Files.writeString(folder.resolve("out.step"), "old");
    List<Object> words = new ArrayList<>(List.of("sh", "-c", "ulimit -f 8; exec \"$@\"", "sh"));
    words.addAll(Shell.stepdown("convert", Shell.EXAMPLES.resolve("mouse.step"), "-o", output));
    words.add(5, "-XX:-UsePerfData");
    Shell run = Shell.run(words);
    assertEquals(3, run.status(), run.output());
    assertTrue(run.output().contains("out.step: cannot be written"), run.output());
    assertEquals("old", Files.readString(output));
    assertArrayEquals(new String[] {"out.step"}, folder.toFile().list());
  }
}
