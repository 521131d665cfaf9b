package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportsTest {

  @TempDir Path folder;

  private Run convertWithAllReports(Path input, Object... more) {
    List<Object> words =
        new ArrayList<>(List.of("convert", input, "-o", folder.resolve("out.step")));
    Stream.of("html", "json", "csv", "xml")
        .forEach(ending -> words.addAll(List.of("--report", folder.resolve("r." + ending))));
    words.addAll(List.of(more));
    return Run.of(words.toArray());
  }

  private JsonNode json() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    JsonNode report = mapper.readTree(folder.resolve("r.json").toFile());
    JsonNode schema = mapper.readTree(Run.ROOT.resolve("docs/report.schema.json").toFile());
    assertEquals(
        Set.of(),
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(schema)
            .validate(report));
    JsonNode file = report.at("/files/0");
    file.fieldNames()
        .forEachRemaining(
            field -> assertTrue(schema.at("/$defs/file/properties").has(field), field));
    file.at("/entities/0")
        .fieldNames()
        .forEachRemaining(
            field -> assertTrue(schema.at("/$defs/entity/properties").has(field), field));
    return file;
  }

  private org.w3c.dom.NodeList xml(String tag) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(folder.resolve("r.xml").toFile())
        .getElementsByTagName(tag);
  }

  private static String sha256(Path file) throws Exception {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
  }

  @Test
  void theJsonFollowsItsSchemaAndItsWitnessesAreReal() throws Exception {
    assertEquals(0, convertWithAllReports(Run.MOUSE, "--tolerance", 0.01).status());
    JsonNode file = json();
    assertEquals(sha256(Run.MOUSE), file.get("inputSha256").asText());
    assertEquals(sha256(folder.resolve("out.step")), file.get("outputSha256").asText());
    Set<String> roles = new HashSet<>();
    for (JsonNode entity : file.get("entities")) {
      roles.add(entity.get("role").asText());
      assertTrue(entity.get("witnessMm").asDouble() <= entity.get("boundMm").asDouble());
      if (entity.get("role").asText().equals("edge")) {
        String id = entity.get("id").asText();
        double t = entity.at("/witnessParameters/0").asDouble();
        assertEquals(
            entity.get("witnessMm").asDouble(),
            Vectors.distance(
                ((SplineCurve) Run.spline(Run.MOUSE, id)).pointAt(t),
                ((SplineCurve) Run.spline(folder.resolve("out.step"), id)).pointAt(t)),
            1e-9);
      }
    }
    assertTrue(roles.containsAll(List.of("edge", "face", "trim-curve")), roles.toString());
    assertEquals(file.get("entities").size() + 1, xml("testcase").getLength());
  }

  @Test
  void aFailureIsReportedInEveryForm() throws Exception {
    assertEquals(1, convertWithAllReports(Run.MOUSE, "--max-poles", 5).status());
    assertEquals("failed", json().get("status").asText());
    assertEquals(1, xml("failure").getLength());
    for (String report : List.of("r.html", "r.csv")) {
      assertTrue(
          Files.readString(folder.resolve(report)).contains("cannot be rewritten within"), report);
    }
    assertFalse(Files.exists(folder.resolve("out.step")));
  }

  @Test
  void aStoredReportOfVersionOneOpensWhole() throws Exception {
    Path stored = Run.ROOT.resolve("bundles/dev.stepdown.cli/src_test/report-version-1.json");
    assertEquals(0, Run.of("merge", stored, "--report", folder.resolve("r.json")).status());
    JsonNode merged = json();
    List<String> later = List.of("splineOnly", "arcs", "lines", "part", "aPrioriMm", "halvings");
    later.forEach(
        field -> merged.findParents(field).forEach(holder -> ((ObjectNode) holder).remove(field)));
    new ObjectMapper()
        .readTree(stored.toFile())
        .at("/files/0")
        .properties()
        .forEach(field -> assertEquals(field.getValue(), merged.get(field.getKey())));
  }
}
