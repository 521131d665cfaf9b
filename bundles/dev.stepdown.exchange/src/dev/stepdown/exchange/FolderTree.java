package dev.stepdown.exchange;

import dev.stepdown.model.files.PathText;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the models in files and folders, and gives each its place below an output folder. */
final class FolderTree {
  private final Path outputFolder;
  private final Predicate<Path> isModel;
  private final List<Batch.Task> tasks = new ArrayList<>();
  private final Set<Path> ancestors = new HashSet<>();
  private final List<String> passedOver = new ArrayList<>();

  public FolderTree(List<Path> inputs, Path outputFolder, Predicate<Path> isModel) {
    this.outputFolder = outputFolder;
    this.isModel = isModel;
    boolean severalFolders =
        inputs.stream().filter(Files::isDirectory).map(OutputFile::identity).distinct().count() > 1;
    for (Path input : inputs) {
      Path name = input.toAbsolutePath().normalize().getFileName();
      Path output = name == null ? outputFolder : outputFolder.resolve(name);
      if (Files.isDirectory(input)) {
        int first = tasks.size();
        walk(input, severalFolders ? output : outputFolder);
        tasks.subList(first, tasks.size()).sort(Comparator.comparing(Batch.Task::name));
      } else {
        add(input, output);
      }
    }
  }

  public static String nameOf(Path file) {
    return file.getFileName() == null ? "" : PathText.of(file.getFileName());
  }

  /** Leaves out hidden names, the output folder, and links that lead back up. */
  private void walk(Path folder, Path mirror) {
    Path identity = OutputFile.identity(folder);
    if (!ancestors.add(identity)) {
      return;
    }
    try (DirectoryStream<Path> children =
        Files.newDirectoryStream(folder, child -> !nameOf(child).startsWith("."))) {
      for (Path child : children) {
        if (Files.isDirectory(child)) {
          if (!OutputFile.identity(child).equals(OutputFile.identity(outputFolder))) {
            walk(child, mirror.resolve(child.getFileName()));
          }
        } else if ((Files.isRegularFile(child) || !Files.exists(child)) && isModel.test(child)) {
          add(child, mirror.resolve(child.getFileName()));
        } else {
          passedOver.add(PathText.of(outputFolder.relativize(mirror.resolve(child.getFileName()))));
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // As a task it fails in the open, and the rest goes on.
      add(folder, mirror);
    }
    ancestors.remove(identity);
  }

  private void add(Path input, Path output) {
    tasks.add(new Batch.Task(input, output, PathText.of(outputFolder.relativize(output))));
  }

  public List<Batch.Task> tasks() {
    return tasks;
  }

  public List<String> passedOver() {
    return passedOver.stream().sorted().toList();
  }
}
