package dev.stepdown.report;

import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Shard;
import dev.stepdown.model.files.PathText;
import dev.stepdown.report.internal.JsonResults;
import dev.stepdown.report.internal.JsonTree;
import dev.stepdown.report.internal.JsonWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A JSON report, read back.
 *
 * @param shard the share of a larger run that it covers
 * @param passedOver the names of the files in its folders that are in no known format
 */
public record StoredReport(Optional<Shard> shard, List<FileReport> files, List<String> passedOver) {

  public static StoredReport read(Path file) throws FileException {
    return JsonTree.read(
        file,
        root -> {
          root.checkVersion("schemaVersion", JsonWriter.SCHEMA_VERSION);
          return new StoredReport(
              root.optional("shard").map(shard -> Shard.parse(shard.text())),
              root.get("files")
                  .map(
                      each ->
                          new FileReport(
                              each.get("name").text(),
                              JsonResults.read(each),
                              each.optional("page")
                                  .map(page -> file.resolveSibling(PathText.toPath(page.text()))))),
              root.optional("passedOver").map(list -> list.map(JsonTree::text)).orElse(List.of()));
        });
  }

  /**
   * Returns the files of several reports in the order of their names.
   *
   * @throws IllegalArgumentException if a shard is missing or is there twice
   */
  public static List<FileReport> merge(List<StoredReport> reports) {
    Set<Shard> shards = new HashSet<>();
    for (Shard shard : reports.stream().flatMap(report -> report.shard.stream()).toList()) {
      if (!shards.add(shard)) {
        throw new IllegalArgumentException("shard " + shard + " is given twice");
      }
    }
    for (int count : shards.stream().map(Shard::count).distinct().sorted().toList()) {
      IntStream.rangeClosed(1, count)
          .mapToObj(index -> new Shard(index, count))
          .filter(shard -> !shards.contains(shard))
          .findFirst()
          .ifPresent(
              shard -> {
                throw new IllegalArgumentException(
                    "the report of shard "
                        + shard
                        + " is missing, so a summary would not cover the run");
              });
    }
    return reports.stream()
        .flatMap(report -> report.files.stream())
        .sorted(Comparator.comparing(FileReport::name))
        .toList();
  }
}
