package dev.stepdown.exchange;

import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.files.FileName;
import dev.stepdown.model.files.ForeignFormat;
import dev.stepdown.model.files.PathText;
import dev.stepdown.model.files.SafeNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Files to convert in one run, none of which is written twice or over an input. */
public final class Batch {

  private final Converter converter;
  private final List<Task> tasks;
  private final List<String> passedOver;

  /**
   * One file.
   *
   * @param name its path below the output folder, with slashes, which is the same on every machine
   * @param parts the only parts to write; none stands for all
   */
  public record Task(Path input, Path output, String name, List<String> parts) {
    /** Makes the task for a whole file. */
    public Task(Path input, Path output, String name) {
      this(input, output, name, List.of());
    }
  }

  /** The work on one task. It is called on several threads, which its conversions share. */
  public interface Work<R> {
    R run(Task task, Converter converter) throws FileException;
  }

  /** Takes the results, on the caller's thread and in the order of the tasks. */
  public interface Receiver<R> {
    void accept(R result) throws FileException;
  }

  private Batch(Converter converter, List<Task> tasks, List<String> passedOver) {
    this.converter = converter;
    this.tasks = tasks;
    this.passedOver = passedOver;
  }

  /**
   * Makes a batch of files, each with the output that a function gives it.
   *
   * @throws IllegalArgumentException if a file would be lost
   */
  public static Batch of(Converter converter, List<Path> inputs, UnaryOperator<Path> output) {
    boolean distinct = inputs.stream().map(FolderTree::nameOf).distinct().count() == inputs.size();
    return checked(
        converter,
        inputs.stream()
            .map(
                input ->
                    new Task(
                        input,
                        output.apply(input),
                        distinct ? FolderTree.nameOf(input) : PathText.of(input.normalize())))
            .toList(),
        List.of());
  }

  /**
   * Makes a batch that mirrors files and folders below an output folder. The content of a single
   * folder goes straight into it; several folders keep their names.
   *
   * @throws IllegalArgumentException if a file would be lost
   */
  public static Batch mirroring(
      Converter converter, List<Path> inputs, Path outputFolder, Optional<String> newEnding) {
    FolderTree tree = new FolderTree(inputs, outputFolder, converter.formats()::isModel);
    return checked(
        converter,
        tree.tasks().stream()
            .map(
                task ->
                    new Task(task.input, Converter.beside(task.output, "", newEnding), task.name))
            .toList(),
        tree.passedOver());
  }

  /**
   * Makes a batch of files and folders that are only read. The output of each task is its
   * counterpart below another folder.
   */
  public static Batch reading(Converter converter, List<Path> inputs, Path counterparts) {
    FolderTree tree = new FolderTree(inputs, counterparts, converter.formats()::isModel);
    boolean distinct =
        tree.tasks().stream().map(Task::name).distinct().count() == tree.tasks().size();
    return new Batch(
        converter,
        tree.tasks().stream()
            .map(
                task ->
                    distinct
                        ? task
                        : new Task(task.input, task.output, PathText.of(task.input.normalize())))
            .toList(),
        tree.passedOver());
  }

  private static Batch checked(Converter converter, List<Task> tasks, List<String> passedOver) {
    tasks.forEach(
        task ->
            ForeignFormat.objection(task.input, task.output)
                .ifPresent(
                    why -> {
                      throw new IllegalArgumentException(why);
                    }));
    Map<List<Path>, Task> distinct = new LinkedHashMap<>();
    tasks.forEach(
        task ->
            distinct.putIfAbsent(
                List.of(OutputFile.identity(task.input), OutputFile.identity(task.output)), task));
    Batch batch = new Batch(converter, List.copyOf(distinct.values()), passedOver);
    batch.checkAlsoWriting(List.of());
    return batch;
  }

  /**
   * Checks that more files, such as reports, can be written beside the outputs.
   *
   * @throws IllegalArgumentException if a file would be lost
   */
  public void checkAlsoWriting(List<Path> others) {
    Map<String, Task> sources = new HashMap<>();
    for (Task task : tasks) {
      Task earlier = sources.put(OutputFile.key(task.output), task);
      if (earlier != null) {
        throw new IllegalArgumentException(
            task.output
                + " would be written twice, for "
                + earlier.input
                + " and for "
                + task.input);
      }
    }
    OutputFile.checkNothingLost(
        tasks.stream().map(Task::input).toList(),
        Stream.concat(tasks.stream().map(Task::output), others.stream()).toList());
  }

  public List<Task> tasks() {
    return tasks;
  }

  /** Returns the number of files in the folders that are no models. */
  public int passedOver() {
    return passedOver.size();
  }

  /** Returns the names of those files, as those of tasks are. */
  public List<String> namesPassedOver() {
    return passedOver;
  }

  /**
   * Returns a batch with one task for each part, whose output is named after it. With several
   * inputs, each gets a folder. A file that cannot be read stays one task, which then fails.
   *
   * @param wanted the only parts to take; none stands for all that have a shape
   * @throws IllegalArgumentException if a file would be lost
   */
  public Batch byPart(List<String> wanted) {
    List<Task> each = new ArrayList<>();
    for (Task task : tasks) {
      List<String> parts = wanted.isEmpty() ? converter.partsOf(task.input) : wanted;
      FileName file = FileName.of(task.output);
      String folder = task.name.substring(0, task.name.lastIndexOf('/') + 1);
      SafeNames names = new SafeNames();
      for (String part : parts) {
        String name = (tasks.size() > 1 ? file.stem() + "/" : "") + names.of(part) + file.tail();
        each.add(
            new Task(
                task.input,
                task.output.resolveSibling(PathText.toPath(name)),
                folder + name,
                List.of(part)));
      }
      each.addAll(parts.isEmpty() ? List.of(task) : List.of());
    }
    return checked(converter, each, passedOver);
  }

  /** Returns one share of the tasks. */
  public Batch only(Shard shard) {
    return new Batch(
        converter,
        tasks.stream().filter(task -> shard.holds(task.name)).toList(),
        passedOver.stream().filter(shard::holds).toList());
  }

  /**
   * Works through the tasks on a number of threads. Files run side by side while their estimated
   * memory fits a budget in bytes; one that exceeds it runs alone.
   */
  public <R> void run(int jobs, long memoryBudget, Work<R> work, Receiver<R> receiver)
      throws FileException {
    Workers.with(
        jobs,
        () -> {
          new MemoryScheduler(jobs, memoryBudget)
              .run(tasks, task -> () -> work.run(task, converter), receiver);
          return this;
        });
  }

  /**
   * Checks that the name of each output tells its format, unless that is given by its usual ending.
   *
   * @throws IllegalArgumentException if it does not
   */
  public void checkFormats(Optional<String> format) {
    for (Task task : tasks) {
      converter
          .formats()
          .objection(task.input, task.output, format)
          .ifPresent(
              why -> {
                throw new IllegalArgumentException(why);
              });
    }
  }

  /** Says what to do with those files that were passed over and are of some CAD system. */
  public List<String> advice() {
    Map<ForeignFormat, String> first = new EnumMap<>(ForeignFormat.class);
    passedOver.forEach(
        name ->
            ForeignFormat.ofName(PathText.toPath(name))
                .ifPresent(
                    format -> first.putIfAbsent(format, name + ": " + format.adviceForInput())));
    return List.copyOf(first.values());
  }
}
