package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The {@code stepdown} command. */
public final class Main {

  private Main() {}

  public static void main(String[] given) {
    String[] arguments = RawArguments.of(given);
    WarmUp.startIfUseful(arguments);
    System.exit(run(Converter.fromClassPath(), Console.standard(), arguments));
  }

  static int run(Converter converter, Console console, String... arguments) {
    int status = dispatch(converter, console, arguments);
    if (console.out().checkError()) {
      console.error("standard output cannot be written; the disk may be full");
      return ExitStatus.FILE_ERROR;
    }
    return status;
  }

  private static int dispatch(Converter converter, Console console, String... arguments) {
    Map<String, Supplier<Command>> all = commands(converter, console);
    String[] words =
        arguments.length > 0 && arguments[0].equals("help")
            ? Stream.concat(Arrays.stream(arguments).skip(1), Stream.of("--help"))
                .toArray(String[]::new)
            : arguments;
    boolean named = words.length > 0 && all.containsKey(words[0]);
    try {
      if (named) {
        Command command = all.get(words[0]).get();
        String[] rest = Arrays.copyOfRange(words, 1, words.length);
        return PlainLine.read(command.arguments, rest) || Grammar.read(command, rest, console)
            ? command.run()
            : ExitStatus.OK;
      }
      return Grammar.answerInGeneral(made(all), words, console);
    } catch (WrongOptions wrong) {
      console.error(wrong.getMessage());
      console.err().print(wrong.advice);
      console.err().println("Try 'stepdown " + (named ? words[0] + " " : "") + "--help'.");
      return ExitStatus.WRONG_OPTIONS;
    } catch (FileException e) {
      console.error(Remedies.text(e.problem()));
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

  /** A command is made only when it is needed. */
  static Map<String, Supplier<Command>> commands(Converter converter, Console console) {
    Map<String, Supplier<Command>> all = new LinkedHashMap<>();
    all.put("convert", () -> new ConvertCommand(converter, console));
    all.put("verify", () -> new VerifyCommand(converter, console));
    all.put("compare", () -> new CompareCommand(converter, console));
    all.put("check", () -> new CheckCommand(converter, console));
    all.put("inspect", () -> new InspectCommand(converter, console));
    all.put("fit", () -> new FitCommand(converter, console));
    all.put("pin", () -> new PinCommand(converter, console));
    all.put("formula", () -> new FormulaCommand(converter, console));
    all.put("merge", () -> new MergeCommand(console));
    all.put("targets", () -> new TargetsCommand(console));
    all.put("workbench", () -> new WorkbenchCommand(console));
    all.put(
        "shell-files", () -> new ShellFilesCommand(console, () -> Grammar.overviewOf(made(all))));
    return all;
  }

  private static List<Command> made(Map<String, Supplier<Command>> commands) {
    return commands.values().stream().map(Supplier::get).toList();
  }
}
