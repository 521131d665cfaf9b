package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a report says beside its splines. */
class DossierTest {
  @TempDir Path folder;

  private String report(Path input, String ending, Object... more) throws IOException {
    Path report = folder.resolve("report." + ending);
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of(
                        "convert",
                        input,
                        "-o",
                        folder.resolve("out-" + input.getFileName()),
                        "--report",
                        report),
                    Stream.of(more))
                .toArray());
    assertEquals(0, run.status(), run.err());
    return Files.readString(report);
  }

  @Test
  void thePageHasLabelsAsTextTheUnitOfTheToleranceAndNoPath() throws IOException {
    String page =
        report(
            Run.MOUSE,
            "html",
            "--tolerance",
            "0.4 thou",
            "--label",
            "Part=<i>5 mm</i>",
            "--label",
            "Author=a=b");
    assertTrue(
        page.contains("the tolerance is 0.4 mil")
            && page.contains("<dd>&#60;i&#62;5 mm&#60;/i&#62;</dd>")
            && page.contains("<dd>a=b</dd>"));
    assertEquals(1, Pattern.compile("\\d mm\\b").matcher(page).results().count());
    assertFalse(page.contains(folder.toString()) || page.contains(Run.ROOT.toString()));
    assertTrue(
        page.contains("G-SH-NT")
            && page.contains("Signature")
            && page.contains("href=\"#worst-1\"")
            && page.contains("id=\"worst-1\""));
    assertEquals(2, Run.of("convert", Run.MOUSE, "--label", "Part").status());
  }

  @Test
  void everyFormNamesTheSourceAndThePart() throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("mouse.step"),
            Files.readString(Run.MOUSE)
                .replaceFirst(
                    "(?s)FILE_NAME\\(.*?\\);",
                    "FILE_NAME('m','2024-05-06T07:08:09',('a','b'),('c'),'Writer"
                        + " 2','Caf\\\\\\\\X\\\\\\\\E9 CAD','');"));
    for (String ending : List.of("html", "json", "csv", "xml")) {
      String text = report(input, ending, "--tolerance", 0.05);
      assertTrue(text.contains("CAD (Writer 2)") && text.contains("2024-05-06T07:08:09"), ending);
      assertTrue(
          Pattern.compile("part\": ?\"mouse|part mouse|<td>mouse<|,\"mouse\",")
              .matcher(text)
              .find(),
          ending);
    }
  }

  @Test
  void areaAndCentroidAreThoseOfTheClosedFormulas() throws IOException {
    // A parabolic strip, z = x squared for x from -1 to 1 and 3 wide, stored in degree 4.
    String strip =
        IntStream.range(0, 10)
            .mapToObj(
                k ->
                    "v "
                        + (k % 5 / 2.0 - 1)
                        + " "
                        + k / 5 * 3
                        + " "
                        + new double[] {1, 0, -1 / 3.0, 0, 1}[k % 5]
                        + "\n")
            .collect(
                Collectors.joining(
                    "",
                    "",
                    "cstype bezier\n"
                        + "deg 4 1\n"
                        + "surf 0 1 0 1 1 2 3 4 5 6 7 8 9 10\n"
                        + "parm u 0 1\n"
                        + "parm v 0 1\n"
                        + "end\n"));
    Dossier dossier =
        Run.CONVERTER
            .convert(
                Files.writeString(folder.resolve("strip.obj"), strip),
                folder.resolve("out.obj"),
                ConversionOptions.defaults().withDetail(Detail.SURVEY),
                Progress.NONE)
            .dossier();
    double asinh = Math.log(2 + Math.sqrt(5));
    double length = Math.sqrt(5) + asinh / 2;
    Finding area =
        dossier.criteria().stream()
            .filter(each -> each.criterion() == Criterion.AREA)
            .findFirst()
            .orElseThrow();
    assertEquals(3 * length, area.before(), 1e-5);
    assertEquals(3 * length, area.value(), 1e-4);
    assertArrayEquals(
        new double[] {0, 1.5, (18 * Math.sqrt(5) - asinh) / 32 / length},
        dossier.centroidAfter().stream().mapToDouble(x -> x).toArray(),
        1e-4);
  }

  @Test
  void aDossierSurvivesAMerge() throws IOException {
    String first = report(Run.MOUSE, "json", "--tolerance", "20um", "--label", "Revision=B");
    assertEquals(
        0,
        Run.of("merge", folder.resolve("report.json"), "--report", folder.resolve("merged.json"))
            .status());
    assertEquals(
        new ObjectMapper().readTree(first).at("/files/0/dossier"),
        new ObjectMapper().readTree(folder.resolve("merged.json").toFile()).at("/files/0/dossier"));
  }
}
