package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.Length;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** The {@code stepdown} command. */
@Command(
    name = "stepdown",
    description =
        "Lowers the degree of the splines in a CAD file, proves that the model stayed within a"
            + " tolerance, and leaves all else in the file as it was.",
    mixinStandardHelpOptions = true,
    version = "stepdown 0.1.0",
    scope = CommandLine.ScopeType.INHERIT,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:Done, and within the limits",
      "1:The degree limit or the tolerance could not be met",
      "2:Wrong options",
      "3:A file could not be read or written"
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // No option is a date, and picocli would load all their classes.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    // The launcher looks, because Java cannot tell whether standard error alone is a terminal.
    boolean terminal = Boolean.getBoolean("stepdown.terminal");
    System.exit(
        run(
            Converter.fromClassPath(),
            new Console(new PrintWriter(System.out), new PrintWriter(System.err), terminal),
            arguments));
  }

  static int run(Converter converter, Console console, String... arguments) {
    CommandLine commandLine =
        commands(converter, console, arguments)
            .registerConverter(Length.class, explaining(Length::parse))
            .registerConverter(Ends.class, explaining(Ends::parse))
            .registerConverter(Method.class, explaining(Method::parse))
            .setExpandAtFiles(false)
            .setOut(console.out())
            .setErr(console.err())
            .setParameterExceptionHandler((wrong, given) -> wrongOptions(wrong, console))
            .setExecutionExceptionHandler(
                (fault, command, parsed) -> {
                  console.error("internal fault, please report it: " + fault);
                  return ExitStatus.NOT_MET;
                });
    try {
      return commandLine.execute(arguments);
    } catch (OutOfMemoryError e) {
      console.error("out of memory; allow more, for example with STEPDOWN_JAVA_OPTS=-Xmx8g");
      return ExitStatus.NOT_MET;
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  /** Reading a command's annotations takes time, so a run that names one gets only that one. */
  private static CommandLine commands(Converter converter, Console console, String... arguments) {
    Map<String, Object> commands = new LinkedHashMap<>();
    commands.put("convert", new ConvertCommand(converter, console));
    commands.put("inspect", new InspectCommand(converter, console));
    commands.put("targets", new TargetsCommand(console));
    CommandLine commandLine = new CommandLine(new Main());
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      return commandLine.addSubcommand(commands.get(arguments[0]));
    }
    commands.values().forEach(commandLine::addSubcommand);
    return commandLine.addSubcommand(new CommandLine.HelpCommand());
  }

  /** Shows a parser's own message rather than the name of its exception. */
  private static <T> ITypeConverter<T> explaining(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static int wrongOptions(ParameterException wrong, Console console) {
    CommandLine command = wrong.getCommandLine();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(console.err());
      return ExitStatus.WRONG_OPTIONS;
    }
    console.error(wrong.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(wrong, console.err());
    console.err().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.WRONG_OPTIONS;
  }
}
