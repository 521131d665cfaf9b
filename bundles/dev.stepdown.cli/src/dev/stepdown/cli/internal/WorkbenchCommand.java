package dev.stepdown.cli.internal;

/**
 * Stands for the {@code workbench} command in the help. A checkout's script starts the workbench
 * itself.
 */
final class WorkbenchCommand extends Command {
  WorkbenchCommand(Console console) {
    super(console, "workbench", "Opens the graphical workbench.");
    example("stepdown workbench part.step");
    declare("", "FILE", Argument.Count.ANY, "A file to open.");
  }

  @Override
  int run() {
    console.error(
        "this installation has no workbench; start stepdown-workbench from its own archive, or run"
            + " ./stepdown workbench in a checkout");
    return ExitStatus.WRONG_OPTIONS;
  }
}
