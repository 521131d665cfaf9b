package dev.stepdown.ui.internal.wizard;

import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.ui.internal.Background;
import dev.stepdown.ui.internal.Host;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Notice;
import dev.stepdown.ui.internal.Outcomes;
import dev.stepdown.ui.internal.Stored;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.osgi.util.NLS;
import org.eclipse.ui.IExportWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchWindow;

/** Converts the selected files and folders, or else the file of the active editor. */
public final class ConvertWizard extends Wizard implements IExportWizard {
  private static final int MAX_LISTED = 200;

  private Optional<OpenModel> editor = Optional.empty();
  private ConvertPage page;

  public static void open(IWorkbenchWindow window, IStructuredSelection selection) {
    ConvertWizard wizard = new ConvertWizard();
    wizard.init(window.getWorkbench(), selection);
    new WizardDialog(window.getShell(), wizard).open();
  }

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    setWindowTitle(Messages.convertTitle);
    List<Path> selected =
        Arrays.stream(selection.toArray())
            .flatMap(item -> Host.get().pathOf(item).stream())
            .toList();
    editor =
        OpenModel.activeIn(workbench)
            .filter(open -> selected.isEmpty() || selected.equals(List.of(open.file())));
    page =
        new ConvertPage(
            editor.map(open -> List.of(open.file())).orElse(selected),
            editor.map(open -> open.choices()).orElseGet(Stored::choices),
            editor.map(open -> Map.of(open.file(), open.edits())).orElse(Map.of()));
    addPage(page);
  }

  @Override
  public boolean performFinish() {

    ConvertRun run;
    try {
      run = page.toRun();
    } catch (IllegalArgumentException e) {
      page.setErrorMessage(e.getMessage());
      return false;
    }
    List<Path> existing =
        Stream.concat(run.batch().tasks().stream().map(Batch.Task::output), run.report().stream())
            .filter(Files::exists)
            .toList();
    if (!existing.isEmpty()
        && !MessageDialog.openQuestion(
            getShell(),
            getWindowTitle(),
            NLS.bind(
                existing.size() == 1 ? Messages.replaceOne : Messages.replaceMany,
                existing.get(0),
                existing.size() - 1))) {
      return false;
    }
    editor
        .filter(open -> run.batch().tasks().get(0).input().equals(open.file()))
        .ifPresent(open -> open.showResult(page.choices()));
    Path destination = page.destination();
    Job job =
        new Background<>(
                Messages.jobConvert,
                run::run,
                results -> tell(results, destination, run.report()),
                Notice::warn)
            .writing();
    job.setUser(true);
    job.schedule();
    return true;
  }

  private static void tell(List<FileResult> results, Path destination, Optional<Path> report) {
    List<FileResult> failed = results.stream().filter(result -> !result.isOk()).toList();
    List<String> lines = new ArrayList<>();
    if (results.size() > 1) {
      lines.add(
          NLS.bind(
              Messages.convertTally, results.size() - failed.size(), failed.size(), destination));
    } else if (failed.isEmpty()) {
      FileResult only = results.get(0);
      lines.addAll(List.of(NLS.bind(Messages.convertWritten, only.output()), Outcomes.of(only)));
      lines.addAll(only.notes());
    } else {
      lines.add(Messages.convertNothingWritten);
    }
    Stream.concat(
            failed.stream().map(Outcomes::of),
            results.stream().flatMap(result -> result.warnings().stream()).distinct())
        .limit(MAX_LISTED)
        .forEach(lines::add);
    ConvertRun.tell(Messages.convertDone, failed.isEmpty(), lines, report);
  }
}
