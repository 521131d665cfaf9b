package dev.stepdown.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.reduce.Method;
import dev.stepdown.ui.internal.Background;
import dev.stepdown.ui.internal.Choices;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Plugin;
import dev.stepdown.ui.internal.Stored;
import dev.stepdown.ui.internal.commands.FileCommands;
import dev.stepdown.ui.internal.editor.ModelEditor;
import dev.stepdown.ui.internal.editor.Row;
import dev.stepdown.ui.internal.wizard.ConvertRun;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.expressions.EvaluationContext;
import org.eclipse.core.expressions.EvaluationResult;
import org.eclipse.core.expressions.Expression;
import org.eclipse.core.expressions.ExpressionConverter;
import org.eclipse.core.expressions.IEvaluationContext;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.content.IContentType;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.IPreferencePage;
import org.eclipse.jface.preference.PreferenceDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.ISources;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbenchTest {
  @TempDir Path folder;

  @AfterEach
  void closeEditors() {
    Bench.page().closeAllEditors(false);
  }

  @Test
  void aCancelledConversionEndsAndWritesNothing() throws Exception {
    Path output = folder.resolve("out.step");
    ConvertRun run =
        new ConvertRun(
            Batch.of(
                Plugin.converter(), List.of(Bench.EXAMPLES.resolve("mouse.step")), input -> output),
            ConversionOptions.defaults(),
            Optional.of(folder.resolve("out.html")),
            Map.of());
    Semaphore started = new Semaphore(0);
    Semaphore released = new Semaphore(0);
    CompletableFuture<Void> ended = new CompletableFuture<>();
    List<String> heard = new ArrayList<>();
    Background<List<FileResult>> job =
        new Background<>(
            "test",
            progress -> {
              started.release();
              // Stands for a step that cannot be interrupted.
              released.acquireUninterruptibly();
              try {
                return run.run(progress);
              } finally {
                ended.complete(null);
              }
            },
            results -> heard.add("result"),
            heard::add);
    job.onCancel(() -> heard.add("cancelled"));
    job.schedule();
    started.acquire();
    job.cancel();
    Bench.until(
        "the job to end before its work does", () -> job.getResult() != null && !heard.isEmpty());
    released.release();
    ended.get();
    assertEquals(IStatus.CANCEL, job.getResult().getSeverity());
    assertEquals(List.of("cancelled"), heard);
    assertArrayEquals(new String[0], folder.toFile().list());
  }

  @Test
  void workThatReturnsBecauseItWasCancelledHasNoResult() throws Exception {
    Semaphore started = new Semaphore(0);
    List<String> heard = new ArrayList<>();
    Background<String> job =
        new Background<>(
            "Stopping early",
            progress -> {
              started.release();
              while (!progress.isCancelled()) {
                Thread.onSpinWait();
              }
              return "half";
            },
            heard::add,
            heard::add);
    job.onCancel(() -> heard.add("cancelled"));
    job.schedule();
    started.acquire();
    job.cancel();
    Bench.until("the job to end", () -> !heard.isEmpty());
    assertEquals(List.of("cancelled"), heard);
  }

  @Test
  void aCancelledPreviewSaysSo() {
    ModelEditor editor = Bench.open(Bench.EXAMPLES.resolve("mouse.step"));
    IJobChangeListener canceller =
        new JobChangeAdapter() {
          @Override
          public void running(IJobChangeEvent event) {
            if (event.getJob().getName().startsWith("Previewing")) {
              event.getJob().cancel();
            }
          }
        };
    Job.getJobManager().addJobChangeListener(canceller);
    try {
      Bench.field(Bench.rootOf(editor), "Tolerance:").setText("1e-8");
      Bench.settle();
    } finally {
      Job.getJobManager().removeJobChangeListener(canceller);
    }
    assertTrue(Bench.texts(Bench.rootOf(editor)).contains("The preview was cancelled."));
  }

  @Test
  void violationsAreProblemsThatLeadToTheirEntity() throws Exception {
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("parts");
    project.create(null);
    project.open(null);
    IFile file = project.getFile("cam.dxf");
    file.create(
        new ByteArrayInputStream(Files.readAllBytes(Bench.EXAMPLES.resolve("cam.dxf"))),
        true,
        null);
    assertInstanceOf(ModelEditor.class, IDE.openEditor(Bench.page(), file));
    Bench.settle();
    IMarker[] problems = file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO);
    assertEquals(2, problems.length);
    Bench.page().closeAllEditors(false);
    Object entity = problems[1].getAttribute("entity");
    IEditorPart editor = IDE.openEditor(Bench.page(), problems[1]);
    Bench.settle();
    Row row =
        (Row)
            ((IStructuredSelection) editor.getSite().getSelectionProvider().getSelection())
                .getFirstElement();
    assertEquals(entity, row.entity().id());
    Bench.page().closeAllEditors(false);
    project.delete(true, null);
  }

  @Test
  void checkingAFolderMarksItsFilesAndShowsTheProblemsView() throws Exception {
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("vault");
    project.create(null);
    project.open(null);
    IFile file = project.getFile("cam.dxf");
    file.create(Files.newInputStream(Bench.EXAMPLES.resolve("cam.dxf")), true, null);
    Bench.page().hideView(Bench.page().findView(IPageLayout.ID_PROBLEM_VIEW));
    IHandlerService handlers = PlatformUI.getWorkbench().getService(IHandlerService.class);
    IEvaluationContext context = handlers.createContextSnapshot(false);
    context.addVariable(ISources.ACTIVE_MENU_SELECTION_NAME, new StructuredSelection(project));
    context.addVariable(ISources.ACTIVE_WORKBENCH_WINDOW_NAME, Bench.page().getWorkbenchWindow());
    new FileCommands()
        .execute(
            new ExecutionEvent(
                PlatformUI.getWorkbench()
                    .getService(ICommandService.class)
                    .getCommand("dev.stepdown.ui.check"),
                Map.of(),
                null,
                context));
    Bench.until(
        "the Problems view", () -> Bench.page().findView(IPageLayout.ID_PROBLEM_VIEW) != null);
    assertEquals(2, file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO).length);
    project.delete(true, null);
  }

  @Test
  void theContextMenuOffersTheEditorForFilesOnly() throws Exception {
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("menu");
    IConfigurationElement open =
        Stream.of(
                Platform.getExtensionRegistry().getConfigurationElementsFor("org.eclipse.ui.menus"))
            .flatMap(contribution -> Stream.of(contribution.getChildren("menu")))
            .flatMap(menu -> Stream.of(menu.getChildren("command")))
            .filter(command -> "dev.stepdown.ui.open".equals(command.getAttribute("commandId")))
            .findFirst()
            .orElseThrow();
    Expression visible =
        ExpressionConverter.getDefault()
            .perform(open.getChildren("visibleWhen")[0].getChildren()[0]);
    for (IResource selected :
        List.of(project, project.getFolder("parts"), project.getFile("cam.dxf"))) {
      IEvaluationContext context = new EvaluationContext(null, List.of());
      context.addVariable(ISources.ACTIVE_MENU_SELECTION_NAME, new StructuredSelection(selected));
      assertEquals(
          EvaluationResult.valueOf(selected instanceof IFile),
          visible.evaluate(context),
          selected.getName());
    }
  }

  @Test
  void thePointsWizardPreviewsWritesAndOpens() throws Exception {
    IWorkbenchWizard wizard =
        PlatformUI.getWorkbench()
            .getImportWizardRegistry()
            .findWizard("dev.stepdown.ui.pointsWizard")
            .createWizard();
    wizard.init(PlatformUI.getWorkbench(), StructuredSelection.EMPTY);
    WizardDialog dialog = new WizardDialog(null, wizard);
    dialog.setBlockOnOpen(false);
    dialog.open();
    Bench.field(dialog.getShell(), "Table:")
        .setText(
            Files.copy(Bench.EXAMPLES.resolve("points/section.csv"), folder.resolve("section.csv"))
                .toString());
    Bench.settle();
    assertTrue(Bench.texts(dialog.getShell()).contains("41 points give a curve of degree 3"));
    Combo kind = Bench.all(dialog.getShell(), Combo.class).get(0);
    kind.select(4);
    Bench.field(dialog.getShell(), "Order:").setText("3");
    Bench.settle();
    assertTrue(Bench.texts(dialog.getShell()).contains("a closed curve of degree 5"));
    kind.select(0);
    Bench.field(dialog.getShell(), "Start tangent:").setText("0,1");
    Bench.settle();
    Bench.press(dialog.getShell(), "Finish");
    Bench.until("the editor", () -> Bench.page().getActiveEditor() != null);
    assertEquals("section-fit.step", Bench.page().getActiveEditor().getTitle());
    assertEquals(
        43,
        Plugin.converter()
            .inspect(folder.resolve("section-fit.step"))
            .splines()
            .get(0)
            .spline()
            .poleCount());
  }

  @Test
  void preferencesOfVersionOneAreReadAndKeptWhole() throws Exception {
    Path profile =
        Files.writeString(folder.resolve("mill.profile"), "stepdown-target = 1\ndegrees = 1-5\n");
    IEclipsePreferences node = InstanceScope.INSTANCE.getNode(Plugin.ID);
    Map<String, String> stored =
        Map.of(
            "version",
            "1",
            "target",
            profile.toString(),
            "maxDegree",
            "4",
            "tolerance",
            "2um",
            "method",
            "chebyshev",
            "profiles",
            profile.toString(),
            "later",
            "kept");
    stored.forEach(node::put);
    try {
      assertEquals(new Choices(profile.toString(), "4", "2um", Method.CHEBYSHEV), Stored.choices());
      PreferenceDialog dialog =
          PreferencesUtil.createPreferenceDialogOn(null, "dev.stepdown.ui.preferences", null, null);
      assertEquals("2um", Bench.field(dialog.getShell(), "Tolerance:").getText());
      assertTrue(((IPreferencePage) dialog.getSelectedPage()).isValid());
      assertTrue(((IPreferencePage) dialog.getSelectedPage()).performOk());
      dialog.close();
      stored.forEach((key, value) -> assertEquals(value, node.get(key, "")));
    } finally {
      node.clear();
    }
  }

  private static IEclipsePreferences preferencesOf(String release) throws IOException {
    Properties file = new Properties();
    try (InputStream in =
        Files.newInputStream(
            Bench.EXAMPLES.resolveSibling(
                "bundles/dev.stepdown.ui.tests/release-" + release + "/dev.stepdown.ui.prefs"))) {
      file.load(in);
    }
    IEclipsePreferences node = InstanceScope.INSTANCE.getNode(Plugin.ID);
    file.stringPropertyNames().forEach(key -> node.put(key, file.getProperty(key)));
    return node;
  }

  @Test
  void thePreferenceFileOfTheSecondReleaseOpensWhole() throws Exception {
    IEclipsePreferences node = preferencesOf("0.2.0");
    try {
      Choices choices = Stored.choices();
      assertEquals(List.of("2um", "1,5"), List.of(choices.gap(), choices.kink()));
      assertEquals(Set.of("3", "ap242", "0.1", "Revision=B"), Set.copyOf(choices.more().values()));
      assertEquals(Optional.empty(), choices.problem());
    } finally {
      node.clear();
    }
  }

  @Test
  void thePreferenceFileOfTheFirstReleaseOpensWhole() throws Exception {
    IEclipsePreferences node = preferencesOf("0.1.0");
    try {
      assertEquals(new Choices("rhino", "4", "0,02 mm", Method.CHEBYSHEV), Stored.choices());
      assertEquals(
          List.of("C:\\Profile\\Fr\u00e4se.profile", "profiles/mill.profile"), Stored.profiles());
    } finally {
      node.clear();
    }
  }

  @Test
  void theFieldsOfTheMessagesAreTheKeysOfTheirTexts() throws IOException {
    Properties texts = new Properties();
    try (InputStream in = Messages.class.getResourceAsStream("messages.properties")) {
      texts.load(in);
    }
    assertEquals(
        texts.keySet(),
        Arrays.stream(Messages.class.getFields()).map(Field::getName).collect(Collectors.toSet()));
  }

  @Test
  void theEditorIsBoundToEachFormatsContentType() {
    for (String name : List.of("a.STP", "a.igs", "a.dxf", "a.svgz", "a.obj", "a.bpt", "a.vda")) {
      IContentType type = Platform.getContentTypeManager().findContentTypeFor(name);
      assertTrue(type.getId().startsWith("dev.stepdown.ui."), name);
      assertEquals(
          "dev.stepdown.ui.editor",
          PlatformUI.getWorkbench().getEditorRegistry().getDefaultEditor(name, type).getId());
    }
  }
}
