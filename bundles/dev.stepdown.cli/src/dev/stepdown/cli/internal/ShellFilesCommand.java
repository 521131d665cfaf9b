package dev.stepdown.cli.internal;

import dev.stepdown.drawing.View;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.fit.Parameters;
import dev.stepdown.fit.Syntax;
import dev.stepdown.reduce.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The {@code shell-files} command, which makes both files from the same declarations as the help.
 */
final class ShellFilesCommand extends Command {
  private final Supplier<CommandLine> overview;
  private final Supplier<Path> folder =
      file("DIR", "The folder to write below, such as ~/.local/share.");

  ShellFilesCommand(Console console, Supplier<CommandLine> overview) {
    super(console, "shell-files", "Writes the man page and the completion for bash and zsh.");
    this.overview = overview;
  }

  @Override
  int run() throws FileException {
    write("man/man1/stepdown.1", manPage(overview.get().getCommandSpec()));
    write("bash-completion/completions/stepdown", completion(overview.get()));
    return ExitStatus.OK;
  }

  private void write(String name, String text) throws FileException {
    Path file = folder.get().resolve(name);
    OutputFile.makeFolderOf(file);
    OutputFile.write(file, Content.of(text));
    console.print(file.toString());
  }

  private static String completion(CommandLine line) {
    Map<String, List<?>> values =
        Map.of(
            "--target",
            TargetProfile.shippedNames(),
            "--method",
            List.of(Method.values()),
            "--syntax",
            List.of(Syntax.values()),
            "--view",
            List.of(View.values()),
            "--parameters",
            List.of(Parameters.values()));
    for (CommandLine command : line.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      for (OptionSpec option : List.copyOf(spec.options())) {
        if (values.containsKey(option.longestName())) {
          spec.remove(option);
          spec.addOption(
              option.toBuilder()
                  .completionCandidates(
                      values.get(option.longestName()).stream().map(Object::toString).toList())
                  .build());
        }
      }
    }
    return AutoComplete.bash("stepdown", line);
  }

  private static String manPage(CommandSpec all) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                ".TH STEPDOWN 1 \"\" \"Stepdown " + Settings.currentVersion() + "\"",
                ".SH NAME",
                "stepdown \\- lower the degree of the splines in a CAD file",
                ".SH SYNOPSIS",
                ".B stepdown",
                ".I COMMAND",
                "[\\fIOPTIONS\\fR] [\\fIFILES\\fR]",
                ".SH DESCRIPTION",
                roff(all.usageMessage().description()),
                ".SH COMMANDS"));
    all.subcommands()
        .forEach(
            (name, command) -> {
              CommandSpec spec = command.getCommandSpec();
              lines.add(
                  ".SS "
                      + roff(
                          "stepdown",
                          name,
                          spec.positionalParameters().stream()
                              .map(ArgSpec::paramLabel)
                              .collect(Collectors.joining(" "))));
              lines.add(roff(spec.usageMessage().description()));
              spec.positionalParameters()
                  .forEach(file -> item(lines, file.paramLabel(), file.description()));
              spec.options()
                  .forEach(
                      option ->
                          item(
                              lines,
                              String.join(", ", option.names())
                                  + (option.typeInfo().isBoolean()
                                      ? ""
                                      : " " + option.paramLabel()),
                              option.description()));
              Arrays.stream(spec.usageMessage().footer())
                  .forEach(example -> item(lines, "Example", example.strip()));
            });
    lines.add(".SH EXIT STATUS");
    ExitStatus.meanings().forEach((status, meaning) -> item(lines, status, meaning));
    lines.add(".SH ENVIRONMENT");
    item(lines, "JAVA_HOME", "The Java to use, version 17 or newer.");
    item(lines, "STEPDOWN_JAVA_OPTS", "Options for Java, such as -Xmx8g.");
    return String.join("\n", lines) + "\n";
  }

  private static void item(List<String> lines, String term, String... meaning) {
    lines.addAll(List.of(".TP", "\\fB" + roff(term) + "\\fR", roff(meaning)));
  }

  private static String roff(String... words) {
    return "\\&" + String.join(" ", words).strip().replace("\\", "\\e").replace("-", "\\-");
  }
}
