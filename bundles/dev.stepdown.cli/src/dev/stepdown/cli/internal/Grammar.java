package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Settings;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;

/** The commands as picocli knows them, for every spelling of options, for help and for mistakes. */
final class Grammar {

  static {
    // Every value is read as text, and picocli would load the classes of all its converters.
    System.setProperty("picocli.converters.excludes", "java\\..*");
  }

  private Grammar() {}

  /**
   * Gives a command's arguments their values.
   *
   * @return false if the words asked for nothing but help or the version, which has been printed
   * @throws WrongOptions if they do not fit the command
   */
  static boolean read(Command command, String[] words, Console console) {
    CommandSpec spec = specOf(command).name("stepdown " + command.name);
    if (answers(parser(spec), words, console)) {
      return false;
    }
    for (int i = 0; i < command.arguments.size(); i++) {
      ArgSpec given = spec.args().get(i);
      if (!Boolean.FALSE.equals(given.getValue())) {
        command.arguments.get(i).values().addAll(given.originalStringValues());
      }
    }
    return true;
  }

  /** Answers words that name no command, and returns the exit status. */
  static int answerInGeneral(List<Command> commands, String[] words, Console console) {
    CommandLine line = overviewOf(commands);
    if (answers(line, words, console)) {
      return ExitStatus.OK;
    }
    line.usage(console.err());
    return ExitStatus.WRONG_OPTIONS;
  }

  static CommandLine overviewOf(List<Command> commands) {
    CommandSpec spec = CommandSpec.create().name("stepdown");
    spec.usageMessage()
        .width(100)
        .description(
            "Lowers the degree of the splines in a CAD file, proves that the model stayed within a"
                + " tolerance, and leaves all else in the file as it was.");
    commands.forEach(command -> spec.addSubcommand(command.name, specOf(command)));
    return parser(spec);
  }

  /** Its {@code args()} begin with the command's arguments, in their order. */
  private static CommandSpec specOf(Command command) {
    CommandSpec spec = CommandSpec.create().name(command.name);
    spec.usageMessage()
        .description(command.description)
        .sortOptions(false)
        .sortSynopsis(false)
        .abbreviateSynopsis(true)
        .width(100);
    command
        .example()
        .ifPresent(line -> spec.usageMessage().footerHeading("%nExample:%n").footer("  " + line));
    for (Argument argument : command.arguments) {
      int filesBefore = spec.positionalParameters().size();
      spec.add(argument.isFile() ? file(argument, filesBefore) : option(argument));
    }
    return spec;
  }

  private static ArgSpec file(Argument file, int index) {
    boolean repeats = file.count().repeats();
    return PositionalParamSpec.builder()
        .index(index + (repeats ? "..*" : ""))
        .arity((file.count().isRequired() ? "1.." : "0..") + (repeats ? "*" : "1"))
        .required(file.count().isRequired())
        .paramLabel(file.label())
        .type(repeats ? List.class : String.class)
        .auxiliaryTypes(String.class)
        .description(file.description())
        .build();
  }

  private static ArgSpec option(Argument option) {
    OptionSpec.Builder builder =
        OptionSpec.builder(option.names().toArray(String[]::new)).description(option.description());
    return option.isFlag()
        ? builder.type(boolean.class).build()
        : builder
            .paramLabel(option.label())
            .type(option.count().repeats() ? List.class : String.class)
            .auxiliaryTypes(String.class)
            .build();
  }

  private static CommandLine parser(CommandSpec spec) {
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    spec.usageMessage().exitCodeListHeading("%nExit status:%n").exitCodeList(ExitStatus.meanings());
    return new CommandLine(spec).setExpandAtFiles(false).setInterpolateVariables(false);
  }

  /** Reads the words, and tells whether they asked for nothing but help or the version. */
  private static boolean answers(CommandLine line, String[] words, Console console) {
    try {
      line.parseArgs(words);
    } catch (ParameterException wrong) {
      StringWriter advice = new StringWriter();
      CommandLine.UnmatchedArgumentException.printSuggestions(wrong, new PrintWriter(advice));
      throw new WrongOptions(wrong.getMessage(), advice.toString());
    }
    if (line.isUsageHelpRequested()) {
      line.usage(console.out());
    } else if (line.isVersionHelpRequested()) {
      console.print("stepdown " + Settings.currentVersion());
    }
    return line.isUsageHelpRequested() || line.isVersionHelpRequested();
  }
}
