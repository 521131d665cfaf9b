package dev.stepdown.ui.internal.editor;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.Reshaping;
import dev.stepdown.exchange.Survey;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.Frame;
import dev.stepdown.render.Showing;
import dev.stepdown.render.model.Branch;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.render.model.Mark;
import dev.stepdown.ui.internal.Caption;
import dev.stepdown.ui.internal.Forms;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Names;
import dev.stepdown.ui.internal.Notice;
import dev.stepdown.ui.internal.PathInput;
import dev.stepdown.ui.internal.view.ModelView;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.osgi.util.NLS;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.TabFolder;
import org.eclipse.swt.widgets.TabItem;
import org.eclipse.ui.IWorkbenchPartSite;

/**
 * The picture, the tables and the tree of an editor, which show one session and select together.
 */
final class Stage implements ModelView.Listener {
  private final Session session;
  private final Consumer<Reshaping> onReshape;
  private final ViewSwitches switches = new ViewSwitches(this::redraw);
  private final PartOutline outline = new PartOutline(this::selectBranches, this::redraw);
  private final SectionBar section;
  private final ModelView view;
  private final TabFolder tabs;
  private final EntityTable table;
  private final JoinTable joins;
  private final EditorActions actions;

  /**
   * The branches of the selection. They stand out only if they were chosen as such, and not through
   * a spline.
   */
  private Set<Branch> branches = Set.of();

  private boolean byBranch;
  private boolean following;

  Stage(Composite parent, IWorkbenchPartSite site, Session session, Consumer<Reshaping> onReshape) {
    this.session = session;
    this.onReshape = onReshape;
    SashForm sash = new SashForm(parent, SWT.VERTICAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
    Composite upper = Forms.grid(sash, 1);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(upper);
    Composite bars = new Composite(upper, SWT.NONE);
    RowLayoutFactory.fillDefaults().wrap(true).spacing(0).applyTo(bars);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(bars);
    section = new SectionBar(upper, this::redraw);
    view = new ModelView(upper, Optional.of(this));
    GridDataFactory.fillDefaults().grab(true, true).applyTo(view.control());
    tabs = new TabFolder(sash, SWT.NONE);
    table = new EntityTable(tabs);
    joins = new JoinTable(tabs, this::goTo);
    addTab(Messages.tabSplines, table.viewer().getControl().getParent());
    addTab(Messages.tabJoins, joins.control());
    sash.setWeights(70, 30);
    actions = new EditorActions(site, session, this);
    switches.createBars(
        bars,
        List.of(
            switches.check(
                new Caption(Messages.actionSection, Messages.actionSectionTip), section::setOn),
            switches.check(
                new Caption(Messages.actionMeasure, Messages.actionMeasureTip), view::setMeasuring),
            switches.check(
                new Caption(Messages.actionReshape, Messages.actionReshapeTip),
                view::setReshaping)));
    actions.createBar(bars);
    for (Control control : List.of(view.control(), table.viewer().getControl())) {
      MenuManager menu = new MenuManager();
      menu.setRemoveAllWhenShown(true);
      menu.addMenuListener(
          shown -> {
            actions.fillMenu(shown);
            shown.add(new Separator());
            outline.fillMenu(shown, branches);
          });
      control.setMenu(menu.createContextMenu(control));
    }
    table.viewer().addSelectionChangedListener(event -> splinesSelected());
    table.viewer().addDoubleClickListener(event -> view.fitSelection());
    tabs.addListener(SWT.Selection, event -> redraw());
    site.setSelectionProvider(table.viewer());
    PathInput.acceptDrops(view.control(), site.getPage());
  }

  private void addTab(String label, Control control) {
    TabItem tab = new TabItem(tabs, SWT.NONE);
    tab.setText(label);
    tab.setControl(control);
  }

  ModelView view() {
    return view;
  }

  EntityTable table() {
    return table;
  }

  ViewSwitches switches() {
    return switches;
  }

  PartOutline outline() {
    return outline;
  }

  private DisplayModel model() {
    return session.loaded().map(Session.Loaded::model).orElse(DisplayModel.EMPTY);
  }

  void update() {
    view.say(session.loaded().isPresent() ? Messages.viewEmpty : session.status());
    quietly(
        () -> {
          outline.show(model());
          table.show(session.rows());
        });
    joins.show(session.marks());
    redraw();
  }

  private void quietly(Runnable work) {
    following = true;
    work.run();
    following = false;
  }

  private boolean showsJoins() {
    return tabs.getSelectionIndex() == 1;
  }

  private void redraw() {
    actions.updateEnablement();
    view.show(
        new Showing(
            model(),
            session.offenders(),
            session.preview().flatMap(Session.Preview::shown),
            byBranch
                ? new Showing.Selection(Set.of(), branches)
                : new Showing.Selection(table.selectedIds(), Set.of()),
            switches.style(section.sectionOf(model()), outline.hidden()),
            showsJoins() ? session.marks() : List.of()));
  }

  private void splinesSelected() {
    if (!following) {
      select(
          table.selectedIds().stream()
              .limit(1)
              .flatMap(id -> model().branchOf(id).stream())
              .collect(Collectors.toSet()),
          false);
    }
  }

  private void selectBranches(Set<Branch> chosen) {
    if (following) {
      return;
    }
    quietly(
        () ->
            table.selectShown(
                model().branches().stream()
                    .filter(each -> each.isWithin(chosen))
                    .flatMap(each -> model().shapesOf(each).splineIds())
                    .collect(Collectors.toSet())));
    select(chosen, true);
  }

  private void select(Set<Branch> chosen, boolean asSuch) {
    branches = Set.copyOf(chosen);
    byBranch = asSuch;
    outline.follow(branches);
    redraw();
  }

  @Override
  public void picked(Optional<Frame.Hit> hit, boolean adding) {
    Optional<String> id =
        hit.flatMap(Frame.Hit::splineId).filter(each -> model().spline(each).isPresent());
    Set<Branch> chosen = new HashSet<>(adding ? branches : Set.of());
    if (hit.isPresent() && id.isEmpty()) {
      toggle(chosen, hit.get().branch());
      selectBranches(chosen);
      return;
    }
    Set<String> ids = new HashSet<>(adding && !byBranch ? table.selectedIds() : Set.of());
    id.ifPresent(each -> toggle(ids, each));
    hit.ifPresent(each -> chosen.add(each.branch()));
    quietly(() -> table.select(ids));
    select(chosen, false);
  }

  private static <T> void toggle(Set<T> set, T member) {
    if (!set.remove(member)) {
      set.add(member);
    }
  }

  @Override
  public void reshaped(Reshaping change) {
    if (session.isOwn(change.id())) {
      onReshape.accept(change);
    } else {
      Notice.warn(NLS.bind(Messages.reshapeNotOwn, change.id()));
    }
  }

  /** Goes to the worst of what the table in front lists. */
  void goToWorst() {
    if (showsJoins()) {
      joins.worst(Optional.empty()).ifPresent(joins::select);
    } else {
      goToWorstDeviation();
    }
  }

  Optional<Runnable> wayToWorst(Criterion kind) {
    return joins
        .worst(Optional.of(kind))
        .map(
            mark ->
                () -> {
                  tabs.setSelection(1);
                  joins.select(mark);
                });
  }

  private void goTo(Mark mark) {
    Finding finding = mark.finding();
    redraw();
    view.jumpTo(
        Vector3.of(mark.points()),
        Names.of(finding.criterion()).name() + " " + JoinTable.figure(finding, finding.value()));
  }

  private void goToWorstDeviation() {
    session.preview().stream()
        .flatMap(preview -> preview.result().entities().stream())
        .filter(
            entity ->
                entity
                    .survey()
                    .filter(survey -> survey.witness().isPresent() && !survey.point().isEmpty())
                    .isPresent())
        .max(
            Comparator.comparingDouble(
                entity -> entity.survey().get().witness().get().millimetres()))
        .ifPresent(
            entity -> {
              Survey survey = entity.survey().get();
              String label =
                  NLS.bind(Messages.viewWorst, survey.witness().get().rounded(), entity.id());
              switches.showResult();
              table.select(Set.of(entity.id()));
              view.fitSelection();
              model()
                  .locate(
                      entity.id(),
                      survey.point().stream().mapToDouble(Double::doubleValue).toArray())
                  .ifPresent(
                      point ->
                          view.jumpTo(
                              Vector3.of(point),
                              session.edits().isEmpty()
                                  ? label
                                  : NLS.bind(Messages.afterEdit, label)));
            });
  }
}
