package dev.stepdown.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.reduce.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writes one result in every form, and reads it back with a parser that is not ours. */
class ReportFormsTest {
  private static final String NAME = "=1+<b>\"x\"</b>, & ]]> \u00e9";

  @TempDir Path folder;

  private void write(FileResult.Outcome outcome, List<String> errors) throws FileException {
    EntityResult.Size size = new EntityResult.Size(List.of(3), 4, false, 1);
    EntityResult entity =
        new EntityResult(
            "#7",
            NAME,
            12,
            EntityResult.Kind.CURVE,
            size,
            size,
            new Length(0.004),
            true,
            Optional.empty(),
            false,
            Optional.of(Method.AUTO),
            Optional.empty(),
            false,
            "");
    FileResult result =
        new FileResult(
            Path.of("in.step"),
            Path.of("out.step"),
            outcome,
            new Settings(Settings.Action.CONVERT, Optional.empty(), Optional.empty(), "0.2.0"),
            Optional.of(new Length(0.01)),
            Optional.empty(),
            Optional.empty(),
            errors.isEmpty() ? List.of(entity) : List.of(),
            new Length(0),
            List.of(),
            List.of("a bell \u0007 rings"),
            Optional.empty(),
            List.of(),
            Optional.empty(),
            errors.stream().map(Problem::of).toList(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Dossier.EMPTY,
            List.of());
    try (Reports reports =
        Reports.open(
            Stream.of("html", "json", "csv", "xml")
                .map(ending -> folder.resolve("r." + ending))
                .toList(),
            false,
            Optional.empty())) {
      reports.add(reports.prepare("in.step", result));
      reports.commit();
    }
  }

  private org.w3c.dom.NodeList xml(String tag) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(folder.resolve("r.xml").toFile())
        .getElementsByTagName(tag);
  }

  @Test
  void namesStayTextInEveryForm() throws Exception {
    write(FileResult.Outcome.OK, List.of());

    assertEquals(
        NAME,
        StoredReport.read(folder.resolve("r.json"))
            .files()
            .get(0)
            .result()
            .entities()
            .get(0)
            .name());
    assertTrue(Files.readString(folder.resolve("r.json")).chars().allMatch(c -> c < 128));
    assertEquals(
        "#7 " + NAME, xml("testcase").item(1).getAttributes().getNamedItem("name").getNodeValue());
    assertTrue(
        Files.readString(folder.resolve("r.csv"))
            .contains(",\"'=1+<b>\"\"x\"\"</b>, & ]]> \u00e9\","));
    assertTrue(Files.readString(folder.resolve("r.html")).contains("=1+&#60;b&#62;"));
    assertFalse(Files.readString(folder.resolve("r.html")).contains("<b>\"x"));
  }

  @Test
  void aFailureIsReportedInEveryForm() throws Exception {
    write(FileResult.Outcome.NOT_MET, List.of("it cannot be done"));

    assertEquals("it cannot be done", xml("failure").item(0).getTextContent());
    for (String report : List.of("r.html", "r.csv", "r.json")) {
      assertTrue(Files.readString(folder.resolve(report)).contains("it cannot be done"), report);
    }
  }
}
