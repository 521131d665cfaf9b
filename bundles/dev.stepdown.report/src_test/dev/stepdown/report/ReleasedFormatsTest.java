package dev.stepdown.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.report.internal.JsonTree;
import dev.stepdown.report.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens files that earlier releases have written. They must never be written anew. */
class ReleasedFormatsTest {

  private static final ConversionOptions OPTIONS =
      ConversionOptions.defaults().withTolerance(new Length(0.05)).withMaxTurnDegrees(5);

  @TempDir Path folder;

  private static Path stored(String release, String name) {
    return Path.of(
        System.getProperty("stepdown.root"),
        "bundles/dev.stepdown.report/src_test/release-" + release,
        name);
  }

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

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void aReportIsWrittenAgainWithEveryValue(String release) throws FileException {
    StoredReport stored = StoredReport.read(stored(release, "report.json"));
    Path copy = folder.resolve("copy.json");
    try (Reports reports = Reports.open(List.of(copy), true, stored.shard())) {
      for (FileReport file : stored.files()) {
        reports.add(file);
      }
      reports.commit();
    }

    assertEquals(3, stored.files().size());
    assertHolds(
        JsonTree.read(stored(release, "report.json"), root -> root),
        JsonTree.read(copy, root -> root));
  }

  private Optional<FileResult> recall(String release, UnaryOperator<String> change)
      throws IOException {
    Batch.Task task =
        new Batch.Task(
            stored(release, "wire.json"), stored(release, "wire-cubic.json"), "wire.json");
    Journal journal = new Journal(Optional.of(folder), OPTIONS);
    Files.createDirectories(journal.fileFor(task).getParent());
    Files.writeString(
        journal.fileFor(task), change.apply(Files.readString(stored(release, "wire.json.done"))));
    return journal.recall(task);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void whatAnOlderReleaseHasConvertedIsDoneAgain(String release) throws IOException {
    assertEquals(Optional.empty(), recall(release, text -> text));
  }

  @ParameterizedTest
  @CsvSource({"0.1.0, 0.0426 mm", "0.2.0, 0.0443 mm"})
  void aJournalIsReadWholeOnceItsOptionsAreThoseOfTheRun(String release, String bound)
      throws IOException {
    FileResult result =
        recall(release, text -> text.replaceFirst(release + " \\|[^\"]*", OPTIONS.fingerprint()))
            .orElseThrow();

    assertEquals(bound, result.bound().roundedUp());
    assertEquals(List.of(5), result.entities().get(0).before().degrees());
    assertEquals(release, result.settings().version());
    assertTrue(result.proven());
  }
}
