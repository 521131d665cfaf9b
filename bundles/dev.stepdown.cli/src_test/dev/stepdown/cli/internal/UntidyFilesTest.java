package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people keep them give what clean ones give, in the form in which they came. */
class UntidyFilesTest {
  static final List<String> EXAMPLES =
      List.of(
          "mouse.step",
          "vase.igs",
          "cam.dxf",
          "badge.svg",
          "visor.obj",
          "dome.bv",
          "ripple.bpt",
          "hood.vda",
          "wire.json");

  private static final Map<String, Function<String, byte[]>> FORMS =
      Map.of(
          "a byte-order mark", text -> ("\ufeff" + text).getBytes(StandardCharsets.UTF_8),
          "UTF-16LE", text -> ("\ufeff" + text).getBytes(StandardCharsets.UTF_16LE),
          "UTF-16BE with no mark", text -> text.getBytes(StandardCharsets.UTF_16BE),
          "CRLF", text -> text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8),
          "CR", text -> text.replace("\n", "\r").getBytes(StandardCharsets.UTF_8),
          "a DOS end mark", text -> (text + "\u001a").getBytes(StandardCharsets.UTF_8),
          "empty lines at the end", text -> (text + "\n  \n").getBytes(StandardCharsets.UTF_8));

  @TempDir Path folder;

  static List<String> examples() {
    return EXAMPLES;
  }

  private byte[] converted(String name, byte[] content) throws IOException {
    Path output = folder.resolve("out " + name);
    Run run =
        Run.of(
            "convert",
            Files.write(folder.resolve(name), content),
            "-o",
            output,
            "--max-degree",
            2,
            "--tolerance",
            "0,2");
    assertEquals(0, run.status(), run.err());
    return Files.readAllBytes(output);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8).replace("\r\n", "\n");
  }

  private static String clean(String name) throws IOException {
    return text(Files.readAllBytes(Models.example(name)));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void encodingAndLineEndsAreKept(String name) throws IOException {
    String result = text(converted(name, clean(name).getBytes(StandardCharsets.UTF_8)));
    Assertions.assertAll(
        FORMS.entrySet().stream()
            .map(
                form ->
                    () ->
                        assertArrayEquals(
                            form.getValue().apply(result),
                            converted(name, form.getValue().apply(clean(name))),
                            form.getKey())));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void blanksAtTheEndsOfLinesChangeNoSpline(String name) throws Exception {
    List<List<Spline>> results = new ArrayList<>();
    for (String lineEnd : List.of("\n", "  \n")) {
      converted(name, clean(name).replace("\n", lineEnd).getBytes(StandardCharsets.UTF_8));
      results.add(
          Run.CONVERTER.inspect(folder.resolve("out " + name)).splines().stream()
              .map(SplineEntity::spline)
              .toList());
    }
    assertEquals(results.get(0), results.get(1));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void endingsPackingAndLocaleMakeNoDifference(String name) throws IOException {
    byte[] plain = Files.readAllBytes(Models.example(name));
    byte[] result = converted(name, plain);
    assertArrayEquals(result, converted(name.toUpperCase(Locale.ROOT), plain));
    assertArrayEquals(result, converted(name.endsWith(".dxf") ? "part.step" : "part.dxf", plain));

    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzip)) {
      out.write(plain);
    }
    assertArrayEquals(
        result,
        new GZIPInputStream(new ByteArrayInputStream(converted(name + ".gz", gzip.toByteArray())))
            .readAllBytes());

    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry(name));
      out.write(plain);
    }
    ZipInputStream unpacked =
        new ZipInputStream(new ByteArrayInputStream(converted("part.stpZ", zip.toByteArray())));
    assertEquals(name, unpacked.getNextEntry().getName());
    assertArrayEquals(result, unpacked.readAllBytes());

    Locale usual = Locale.getDefault();
    try {
      for (String language : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(language));
        assertArrayEquals(result, converted(name, plain), language);
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "mouse.step@'''rim'''@'''r\u00e4m'''",
        "visor.obj@cstype@'# Ma\u00dfe\ncstype'",
        "badge.svg@shield@sch\u00efld"
      })
  void bytesOfACodePageAreKept(String name, String word, String other) throws IOException {
    byte[] result =
        converted(name, clean(name).replace(word, other).getBytes(StandardCharsets.ISO_8859_1));
    assertTrue(
        new String(result, StandardCharsets.ISO_8859_1)
            .contains(other.lines().findFirst().orElseThrow()));
  }
}
