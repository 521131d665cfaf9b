package dev.stepdown.cli.internal;

import dev.stepdown.exchange.TargetProfile;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code targets} command. */
@Command(
    name = "targets",
    description = "Lists the receiving systems that --target knows, and their rules.")
final class TargetsCommand implements Callable<Integer> {
  private static final Map<String, String> HEADINGS =
      Map.of(
          "generic",
          "Generic:",
          "import",
          "Limits of import:",
          "drawing tool",
          "Limits of drawing tools; import may accept more:");

  private final Console console;

  @Option(names = "--sources", description = "Say where each limit comes from.")
  private boolean sources;

  TargetsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    String group = "";
    for (String name : TargetProfile.shippedNames()) {
      TargetProfile profile = TargetProfile.shipped(name);
      if (!profile.limitOf().equals(group)) {
        group = profile.limitOf();
        console.print(HEADINGS.get(group));
      }
      console.print(String.format("  %-17s %s", name, profile.summary()));
      if (sources) {
        console.print(" ".repeat(20) + profile.title() + ". " + profile.source());
      }
    }
    return ExitStatus.OK;
  }
}
