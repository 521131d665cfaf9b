package dev.stepdown.cli.internal;

import dev.stepdown.exchange.FileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A command and its options. They are declared in code, since reading annotations would cost a
 * short run a fifth of its time.
 */
abstract class Command {

  final Console console;
  private final CommandSpec spec = CommandSpec.create();

  Command(Console console, String name, String description) {
    this.console = console;
    spec.name(name)
        .usageMessage()
        .description(description)
        .sortOptions(false)
        .sortSynopsis(false)
        .abbreviateSynopsis(true)
        .width(100);
  }

  /**
   * Does the work and returns the exit status.
   *
   * @throws WrongOptions before any work is done
   */
  abstract int run() throws FileException;

  final CommandSpec spec() {
    return spec;
  }

  final void example(String line) {
    spec.usageMessage().footerHeading("%nExample:%n").footer("  " + line);
  }

  /** Declares an option with a value. Its names are given with spaces between them. */
  final <T> Supplier<Optional<T>> option(
      String names, String label, Function<String, T> parser, String description) {
    OptionSpec option =
        add(
            OptionSpec.builder(names.split(" "))
                .paramLabel(label)
                .type(String.class)
                .description(description));
    return () ->
        Optional.ofNullable(option.<String>getValue()).map(text -> parsed(option, text, parser));
  }

  final <T> Supplier<List<T>> repeated(
      String name, String label, Function<String, T> parser, String description) {
    OptionSpec option =
        add(
            OptionSpec.builder(name)
                .paramLabel(label)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(description));
    return () -> values(option).stream().map(text -> parsed(option, text, parser)).toList();
  }

  final BooleanSupplier flag(String name, String description) {
    OptionSpec option = add(OptionSpec.builder(name).type(boolean.class).description(description));
    return () -> Boolean.TRUE.equals(option.getValue());
  }

  /** Declares the next file on the command line. */
  final Supplier<Path> file(String label, String description) {
    PositionalParamSpec file =
        PositionalParamSpec.builder()
            .index(Integer.toString(spec.positionalParameters().size()))
            .arity("1")
            .required(true)
            .paramLabel(label)
            .type(String.class)
            .description(description)
            .build();
    spec.addPositional(file);
    return () -> checked(() -> Path.of(file.<String>getValue()));
  }

  /** Declares one or more files. */
  final Supplier<List<Path>> files(String label, String description) {
    PositionalParamSpec files =
        PositionalParamSpec.builder()
            .arity("1..*")
            .required(true)
            .paramLabel(label)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .description(description)
            .build();
    spec.addPositional(files);
    return () -> checked(() -> values(files).stream().map(Path::of).toList());
  }

  private OptionSpec add(OptionSpec.Builder builder) {
    OptionSpec option = builder.build();
    spec.addOption(option);
    return option;
  }

  private static List<String> values(ArgSpec argument) {
    return Objects.requireNonNullElse(argument.<List<String>>getValue(), List.of());
  }

  private static <T> T parsed(OptionSpec option, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new WrongOptions(
          "Invalid value for option '" + option.longestName() + "': " + e.getMessage());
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
      throw new WrongOptions(e.getMessage());
    }
  }
}
