package dev.stepdown.ui.internal.editor;

import dev.stepdown.brep.Criterion;
import dev.stepdown.drawing.View;
import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.CurveFormula;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.OpenFile;
import dev.stepdown.exchange.Reshaping;
import dev.stepdown.fit.Syntax;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.ui.internal.Background;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Names;
import dev.stepdown.ui.internal.Notice;
import dev.stepdown.ui.internal.Plugin;
import dev.stepdown.ui.internal.view.ModelView;
import dev.stepdown.ui.internal.wizard.ConvertRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.window.Window;
import org.eclipse.osgi.util.NLS;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.ui.IWorkbenchPartSite;

/** The editor's buttons and context menu. */
final class EditorActions {
  private final IWorkbenchPartSite site;
  private final Session session;
  private final Stage stage;
  private final ModelView view;
  private final EntityTable table;
  private final Action worst;
  private final Action report =
      withIcon(
          "report",
          Plugin.action(Messages.actionReport, IAction.AS_PUSH_BUTTON, any -> openReport()));
  private final Action compare =
      withIcon(
          "compare",
          Plugin.action(Messages.actionCompare, IAction.AS_PUSH_BUTTON, any -> compare()));

  EditorActions(IWorkbenchPartSite site, Session session, Stage stage) {
    this.site = site;
    this.session = session;
    this.stage = stage;
    view = stage.view();
    table = stage.table();
    worst =
        withIcon(
            "worst",
            Plugin.action(Messages.actionWorst, IAction.AS_PUSH_BUTTON, any -> stage.goToWorst()));
    view.control()
        .addListener(
            SWT.KeyDown,
            event -> {
              if (Character.toLowerCase(event.character) == 'w') {
                stage.goToWorst();
              }
            });
  }

  private static Action withIcon(String icon, Action action) {
    action.setImageDescriptor(Plugin.icon(icon));
    return action;
  }

  void createBar(Composite row) {
    ToolBarManager bar = new ToolBarManager(SWT.FLAT | SWT.RIGHT);
    row.addDisposeListener(event -> bar.dispose());
    Action fit =
        withIcon(
            "fit", Plugin.action(Messages.actionFit, IAction.AS_PUSH_BUTTON, any -> view.fit()));
    Action views =
        withIcon(
            "views",
            Plugin.action(
                Messages.actionViews,
                IAction.AS_PUSH_BUTTON,
                any -> {
                  Menu menu = views().createContextMenu(view.control());
                  menu.addListener(SWT.Hide, event -> event.display.asyncExec(menu::dispose));
                  menu.setVisible(true);
                }));
    for (Action action : List.of(fit, views, worst, compare, report)) {
      ActionContributionItem item = new ActionContributionItem(action);
      item.setMode(ActionContributionItem.MODE_FORCE_TEXT);
      bar.add(item);
    }
    bar.createControl(row);
  }

  void fillMenu(IMenuManager menu) {
    MenuManager formula = new MenuManager(Messages.actionFormula);
    for (Syntax syntax : Syntax.values()) {
      Action copy =
          Plugin.action(Names.of(syntax), IAction.AS_PUSH_BUTTON, any -> copyFormulas(syntax));
      copy.setEnabled(
          table.selected().stream().anyMatch(row -> row.entity().shape() instanceof SplineCurve));
      formula.add(copy);
    }
    menu.add(
        Plugin.action(
            Messages.actionFitSelection, IAction.AS_PUSH_BUTTON, any -> view.fitSelection()));
    menu.add(worst);
    menu.add(compare);
    menu.add(formula);
    Action pins = Plugin.action(Messages.actionPins, IAction.AS_PUSH_BUTTON, any -> pin());
    pins.setEnabled(
        table.selected().size() == 1
            && table.selected().get(0).entity().shape() instanceof SplineCurve);
    menu.add(pins);
    menu.add(new Separator());
    for (Criterion kind : List.of(Criterion.GAP, Criterion.KINK, Criterion.FREE_EDGE)) {
      Optional<Runnable> way = stage.wayToWorst(kind);
      Action go =
          Plugin.action(
              Names.of(kind).worst(), IAction.AS_PUSH_BUTTON, any -> way.ifPresent(Runnable::run));
      go.setEnabled(way.isPresent());
      menu.add(go);
    }
    menu.add(views());
  }

  private MenuManager views() {
    MenuManager menu = new MenuManager(Messages.actionViews);
    Arrays.stream(View.values())
        .forEach(
            each ->
                menu.add(
                    Plugin.action(Names.of(each), IAction.AS_PUSH_BUTTON, any -> view.look(each))));
    return menu;
  }

  void updateEnablement() {
    worst.setEnabled(
        !session.marks().isEmpty()
            || session
                .preview()
                .filter(preview -> !preview.result().entities().isEmpty())
                .isPresent());
    report.setEnabled(session.preview().isPresent());
    compare.setEnabled(
        table.selected().size() == 1
            && !table.selected().get(0).violations().isEmpty()
            && session.preview().isPresent());
  }

  private void compare() {
    new CompareDialog(
            site.getShell(),
            session.loaded().get(),
            table.selected().get(0).entity(),
            session.choices().options())
        .open();
  }

  private void pin() {
    PinDialog dialog =
        new PinDialog(
            site.getShell(),
            table.selected().get(0).entity(),
            session.loaded().orElseThrow().toMillimetres());
    if (dialog.open() == Window.OK) {
      stage.reshaped(dialog.result());
    }
  }

  private void copyFormulas(Syntax syntax) {
    OpenFile file = session.loaded().get().file();
    List<String> ids =
        table.selected().stream()
            .filter(row -> row.entity().shape() instanceof SplineCurve)
            .map(Row::id)
            .toList();
    Length limit =
        session
            .preview()
            .flatMap(preview -> preview.result().tolerance())
            .orElse(file.inspection().defaultTolerance());
    List<String> warnings = new ArrayList<>();
    new Background<>(
            Messages.jobFormula,
            progress -> {
              List<String> lines = new ArrayList<>(syntax.preamble());
              for (int i = 0; i < ids.size() && !progress.isCancelled(); i++) {
                CurveFormula formula = file.formulas(Optional.of(ids.get(i))).get(0);
                lines.addAll(formula.lines(syntax, ids.size() > 1 ? Integer.toString(i + 1) : ""));
                Length error = formula.measuredError();
                if (error.millimetres() > limit.millimetres() && warnings.size() < 10) {
                  warnings.add(NLS.bind(Messages.formulaCancels, formula.id(), error.roundedUp()));
                }
              }
              return String.join(System.lineSeparator(), lines);
            },
            text -> {
              Clipboard clipboard = new Clipboard(Display.getCurrent());
              clipboard.setContents(
                  new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
              clipboard.dispose();
              if (!warnings.isEmpty()) {
                Notice.warn(String.join("\n", warnings));
              }
            },
            Notice::warn)
        .schedule();
  }

  /** The report is that of a dry run with the editor's settings. */
  private void openReport() {
    Path file = session.file();
    Path page = Plugin.scratch().resolve(file.getFileName() + ".html");
    ConversionOptions options = session.choices().options().withDryRun(true);
    Map<Path, List<Reshaping>> edits = Map.of(file, session.edits());
    Batch batch =
        Batch.of(
            Plugin.converter(),
            List.of(file),
            input -> Converter.beside(input, "-" + options.target().name(), Optional.empty()));
    new Background<>(
            Messages.jobReport,
            progress -> new ConvertRun(batch, options, Optional.of(page), edits).run(progress),
            any -> ConvertRun.openReport(page),
            Notice::warn)
        .writing()
        .schedule();
  }
}
