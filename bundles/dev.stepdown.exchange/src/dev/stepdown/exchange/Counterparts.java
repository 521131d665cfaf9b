package dev.stepdown.exchange;

import dev.stepdown.model.files.FileName;
import dev.stepdown.model.files.PathText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Pairs the models of two folders by their paths, whatever their endings. */
public final class Counterparts {
  private Counterparts() {}

  /** Two files to compare. Where a model has no counterpart, the path of that does not exist. */
  public record Pair(Path first, Path second) {}

  /** A file with the same ending comes before others of the same name. */
  public static List<Pair> in(Converter converter, Path first, Path second) throws FileException {
    if (!Files.isDirectory(second)) {
      throw new FileException(second, "cannot be read: there is no such folder");
    }
    List<Batch.Task> others = new FolderTree(List.of(second), first, converter::hasShape).tasks();
    Map<Path, List<Path>> byStem =
        others.stream()
            .map(Batch.Task::input)
            .collect(Collectors.groupingBy(Counterparts::withoutEnding));
    List<Pair> pairs = new ArrayList<>();
    for (Batch.Task task : new FolderTree(List.of(first), second, converter::hasShape).tasks()) {
      List<Path> named = byStem.getOrDefault(withoutEnding(task.output()), List.of(task.output()));
      (named.contains(task.output()) ? List.of(task.output()) : named)
          .forEach(other -> pairs.add(new Pair(task.input(), other)));
    }
    Set<Path> paired = pairs.stream().map(Pair::second).collect(Collectors.toSet());
    others.stream()
        .filter(task -> !paired.contains(task.input()))
        .forEach(task -> pairs.add(new Pair(task.output(), task.input())));
    if (pairs.isEmpty()) {
      throw new FileException(first, "the folder holds no file in a known format");
    }
    return pairs;
  }

  private static Path withoutEnding(Path file) {
    return file.resolveSibling(PathText.toPath(FileName.of(file).stem()));
  }
}
