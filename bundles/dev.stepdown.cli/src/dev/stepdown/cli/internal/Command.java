package dev.stepdown.cli.internal;

import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.typed.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** A command and its arguments. */
abstract class Command {

  final Console console;
  final String name;
  final String description;
  final List<Argument> arguments = new ArrayList<>();
  private Optional<String> example = Optional.empty();

  Command(Console console, String name, String description) {
    this.console = console;
    this.name = name;
    this.description = description;
  }

  /**
   * Does the work and returns the exit status.
   *
   * @throws WrongOptions before any work is done
   */
  abstract int run() throws FileException;

  final Optional<String> example() {
    return example;
  }

  final void example(String line) {
    example = Optional.of(line);
  }

  /** Declares an option with a value. */
  final <T> Supplier<Optional<T>> option(
      String names, String label, Function<String, T> parser, String help) {
    Argument option = declare(names, label, Argument.Count.OPTIONAL, help);
    return () ->
        option.values().isEmpty()
            ? Optional.empty()
            : Optional.ofNullable(parsed(option, option.values().get(0), parser));
  }

  final <T> Supplier<List<T>> repeated(
      String names, String label, Function<String, T> parser, String help) {
    Argument option = declare(names, label, Argument.Count.ANY, help);
    return () -> option.values().stream().map(text -> parsed(option, text, parser)).toList();
  }

  final BooleanSupplier flag(String names, String help) {
    Argument flag = declare(names, "", Argument.Count.OPTIONAL, help);
    return () -> !flag.values().isEmpty();
  }

  /** Declares the next file on the command line. */
  final Supplier<Path> file(String label, String help) {
    Argument file = declare("", label, Argument.Count.ONE, help);
    return () -> checked(() -> RawArguments.path(file.values().get(0)));
  }

  /** Declares one or more files. */
  final Supplier<List<Path>> files(String label, String help) {
    Argument files = declare("", label, Argument.Count.SOME, help);
    return () -> checked(() -> files.values().stream().map(RawArguments::path).toList());
  }

  /** An option's names are given with spaces between them, and a file has none. */
  final Argument declare(String names, String label, Argument.Count count, String help) {
    Argument argument =
        new Argument(
            names.isEmpty() ? List.of() : List.of(names.split(" ")),
            label,
            count,
            help,
            new ArrayList<>());
    arguments.add(argument);
    return argument;
  }

  private static <T> T parsed(Argument option, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new WrongOptions(
          "Invalid value for option '"
              + option.names().get(option.names().size() - 1)
              + "': "
              + Remedies.text(e));
    }
  }

  /** Work that checks options, and may read a file that they name. */
  interface Check<T, E extends Exception> {

    T get() throws E;
  }

  /** Takes an illegal argument to be the user's. */
  static <T, E extends Exception> T checked(Check<T, E> check) throws E {
    try {
      return check.get();
    } catch (IllegalArgumentException e) {
      throw new WrongOptions(Remedies.text(e));
    }
  }

  /** Defines the option for the number of threads. */
  final Supplier<Optional<Integer>> jobsOption() {
    return option(
        "--jobs", "N", Numbers::integer, "The number of threads. Default: one for each processor.");
  }
}
