package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Settings;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The {@code stepdown} command. */
public final class Main {

  private Main() {}

  public static void main(String[] arguments) {
    WarmUp.startIfUseful(arguments);
    System.exit(run(Converter.fromClassPath(), Console.standard(), arguments));
  }

  static int run(Converter converter, Console console, String... arguments) {
    // Every value is read as text, and picocli would load the classes of all its converters.
    System.setProperty("picocli.converters.excludes", "java\\..*");
    Map<String, Supplier<Command>> all = new LinkedHashMap<>();
    all.put("convert", () -> new ConvertCommand(converter, console));
    all.put("verify", () -> new VerifyCommand(converter, console));
    all.put("inspect", () -> new InspectCommand(converter, console));
    all.put("fit", () -> new FitCommand(converter, console));
    all.put("pin", () -> new PinCommand(converter, console));
    all.put("formula", () -> new FormulaCommand(converter, console));
    all.put("merge", () -> new MergeCommand(console));
    all.put("targets", () -> new TargetsCommand(console));
    all.put("workbench", () -> new WorkbenchCommand(console));
    all.put("shell-files", () -> new ShellFilesCommand(console, () -> overviewOf(all.values())));
    String[] words =
        arguments.length > 0 && arguments[0].equals("help")
            ? Stream.concat(Arrays.stream(arguments).skip(1), Stream.of("--help"))
                .toArray(String[]::new)
            : arguments;
    boolean named = words.length > 0 && all.containsKey(words[0]);
    try {
      if (named) {
        Command command = all.get(words[0]).get();
        CommandLine line = parser(command.spec().name("stepdown " + words[0]));
        return answers(line, Arrays.copyOfRange(words, 1, words.length), console)
            ? ExitStatus.OK
            : command.run();
      }
      return overview(overviewOf(all.values()), words, console);
    } catch (ParameterException | WrongOptions wrong) {
      console.error(wrong.getMessage());
      if (wrong instanceof ParameterException unknown) {
        CommandLine.UnmatchedArgumentException.printSuggestions(unknown, console.err());
      }
      console.err().println("Try 'stepdown " + (named ? words[0] + " " : "") + "--help'.");
      return ExitStatus.WRONG_OPTIONS;
    } catch (FileException e) {
      console.error(e.getMessage());
      return ExitStatus.FILE_ERROR;
    } catch (CancellationException interrupted) {
      return ExitStatus.NOT_MET;
    } catch (OutOfMemoryError e) {
      console.error("out of memory; allow more, for example with STEPDOWN_JAVA_OPTS=-Xmx8g");
      return ExitStatus.NOT_MET;
    } catch (RuntimeException | StackOverflowError fault) {
      console.error("internal fault, please report it: " + fault);
      return ExitStatus.NOT_MET;
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  private static CommandLine overviewOf(Collection<Supplier<Command>> commands) {
    CommandSpec spec = CommandSpec.create().name("stepdown");
    spec.usageMessage()
        .width(100)
        .description(
            "Lowers the degree of the splines in a CAD file, proves that the model stayed within a"
                + " tolerance, and leaves all else in the file as it was.");
    commands.stream()
        .map(command -> command.get().spec())
        .forEach(command -> spec.addSubcommand(command.name(), command));
    return parser(spec);
  }

  private static int overview(CommandLine line, String[] words, Console console) {
    if (answers(line, words, console)) {
      return ExitStatus.OK;
    }
    line.usage(console.err());
    return ExitStatus.WRONG_OPTIONS;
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
    line.parseArgs(words);
    if (line.isUsageHelpRequested()) {
      line.usage(console.out());
    } else if (line.isVersionHelpRequested()) {
      console.print("stepdown " + Settings.currentVersion());
    }
    return line.isUsageHelpRequested() || line.isVersionHelpRequested();
  }
}
