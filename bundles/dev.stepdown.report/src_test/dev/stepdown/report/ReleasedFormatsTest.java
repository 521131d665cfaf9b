package dev.stepdown.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.report.internal.JsonTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens files that release 0.1.0 has written. They must never be written anew. */
class ReleasedFormatsTest {
  private static final Path STORED =
      Path.of(
          System.getProperty("stepdown.root"),
          "bundles/dev.stepdown.report/src_test/release-0.1.0");
  private static final ConversionOptions OPTIONS =
      ConversionOptions.defaults().withTolerance(new Length(0.05)).withMaxTurnDegrees(5);

  @TempDir Path folder;

  private static void assertHolds(JsonTree old, JsonTree now) {
    if (old.value() instanceof Map<?, ?> fields) {
      fields.forEach(
          (name, value) ->
              assertHolds((JsonTree) value, (JsonTree) ((Map<?, ?>) now.value()).get(name)));
    } else if (old.value() instanceof List<?> items) {
      List<JsonTree> newItems = now.map(item -> item);
      assertEquals(items.size(), newItems.size(), old.field());
      IntStream.range(0, items.size())
          .forEach(i -> assertHolds((JsonTree) items.get(i), newItems.get(i)));
    } else {
      assertEquals(old.value(), now.value(), old.field());
    }
  }

  @Test
  void aReportIsWrittenAgainWithEveryValue() throws FileException {
    StoredReport stored = StoredReport.read(STORED.resolve("report.json"));
    Path copy = folder.resolve("copy.json");
    try (Reports reports = Reports.open(List.of(copy), true, stored.shard())) {
      for (FileReport file : stored.files()) {
        reports.add(file);
      }
      reports.commit();
    }

    assertEquals(3, stored.files().size());
    assertHolds(
        JsonTree.read(STORED.resolve("report.json"), root -> root),
        JsonTree.read(copy, root -> root));
  }

  private Optional<FileResult> recall(UnaryOperator<String> change) throws IOException {
    Batch.Task task =
        new Batch.Task(STORED.resolve("wire.json"), STORED.resolve("wire-cubic.json"), "wire.json");
    Journal journal = new Journal(Optional.of(folder), OPTIONS);
    Files.createDirectories(journal.fileFor(task).getParent());
    Files.writeString(
        journal.fileFor(task), change.apply(Files.readString(STORED.resolve("wire.json.done"))));
    return journal.recall(task);
  }

  @Test
  void whatAnOlderReleaseHasConvertedIsDoneAgain() throws IOException {
    assertEquals(Optional.empty(), recall(text -> text));
  }

  @Test
  void aJournalIsReadWholeOnceItsOptionsAreThoseOfTheRun() throws IOException {
    FileResult result =
        recall(text -> text.replaceFirst("0\\.1\\.0 \\|[^\"]*", OPTIONS.fingerprint()))
            .orElseThrow();

    assertEquals("0.0426 mm", result.bound().roundedUp());
    assertEquals(List.of(5), result.entities().get(0).before().degrees());
    assertEquals("0.1.0", result.settings().version());
    assertTrue(result.proven());
  }
}
