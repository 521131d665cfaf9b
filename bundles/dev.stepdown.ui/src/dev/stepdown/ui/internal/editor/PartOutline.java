package dev.stepdown.ui.internal.editor;

import dev.stepdown.render.model.Branch;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Plugin;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.viewers.CheckboxTreeViewer;
import org.eclipse.jface.viewers.ICheckStateProvider;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.part.Page;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;

/** The tree of parts in the Outline view. A branch is drawn while its box is ticked. */
final class PartOutline extends Page implements IContentOutlinePage {
  private final Consumer<Set<Branch>> onSelect;
  private final Runnable onHide;
  private final Set<Branch> hidden = new HashSet<>();
  private Optional<CheckboxTreeViewer> tree = Optional.empty();
  private Branch top = DisplayModel.EMPTY.branches().get(0);
  private boolean following;

  PartOutline(Consumer<Set<Branch>> onSelect, Runnable onHide) {
    this.onSelect = onSelect;
    this.onHide = onHide;
  }

  private Optional<CheckboxTreeViewer> open() {
    return tree.filter(viewer -> !viewer.getControl().isDisposed());
  }

  @Override
  public void createControl(Composite parent) {
    CheckboxTreeViewer viewer =
        new CheckboxTreeViewer(parent, SWT.MULTI | SWT.H_SCROLL | SWT.V_SCROLL);
    tree = Optional.of(viewer);
    viewer.setUseHashlookup(true);
    viewer.setAutoExpandLevel(2);
    viewer.setContentProvider(new Branches());
    viewer.setLabelProvider(LabelProvider.createTextProvider(branch -> ((Branch) branch).name()));
    viewer.setCheckStateProvider(
        new ICheckStateProvider() {
          @Override
          public boolean isChecked(Object branch) {
            return !((Branch) branch).isWithin(hidden);
          }

          @Override
          public boolean isGrayed(Object branch) {
            return false;
          }
        });
    viewer.addCheckStateListener(
        event -> setVisible(Set.of((Branch) event.getElement()), event.getChecked()));
    viewer.addSelectionChangedListener(
        event -> {
          if (!following) {
            onSelect.accept(selected());
          }
        });
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(shown -> fillMenu(shown, selected()));
    viewer.getControl().setMenu(menu.createContextMenu(viewer.getControl()));
    viewer.setInput(top);
  }

  private Set<Branch> selected() {
    return open().stream()
        .flatMap(viewer -> Arrays.stream(viewer.getStructuredSelection().toArray()))
        .map(Branch.class::cast)
        .collect(Collectors.toUnmodifiableSet());
  }

  void fillMenu(IMenuManager menu, Set<Branch> chosen) {
    Action hide =
        Plugin.action(
            Messages.actionHide, IAction.AS_PUSH_BUTTON, any -> setVisible(chosen, false));
    Action isolate =
        Plugin.action(
            Messages.actionIsolate,
            IAction.AS_PUSH_BUTTON,
            any -> {
              hidden.add(top);
              setVisible(chosen, true);
            });
    Action all =
        Plugin.action(
            Messages.actionShowAll, IAction.AS_PUSH_BUTTON, any -> setVisible(Set.of(top), true));
    hide.setEnabled(!chosen.isEmpty());
    isolate.setEnabled(!chosen.isEmpty());
    all.setEnabled(!hidden.isEmpty());
    List.of(hide, isolate, all).forEach(menu::add);
  }

  private void setVisible(Set<Branch> branches, boolean visible) {
    hidden.removeIf(each -> each.isWithin(branches));
    branches.forEach(visible ? this::uncover : hidden::add);
    open().ifPresent(CheckboxTreeViewer::refresh);
    onHide.run();
  }

  /** What was hidden with a branch that holds this one stays hidden. */
  private void uncover(Branch branch) {
    branch
        .parent()
        .filter(holder -> holder.isWithin(hidden))
        .ifPresent(
            holder -> {
              uncover(holder);
              hidden.addAll(holder.children());
            });
    hidden.remove(branch);
  }

  Set<Branch> hidden() {
    return Set.copyOf(hidden);
  }

  void show(DisplayModel model) {
    if (model.branches().get(0) != top) {
      top = model.branches().get(0);
      hidden.clear();
      open().ifPresent(viewer -> viewer.setInput(top));
    }
  }

  /** Selects what was chosen elsewhere, and does not tell of it. */
  void follow(Set<Branch> branches) {
    following = true;
    setSelection(new StructuredSelection(branches.toArray()));
    following = false;
  }

  @Override
  public Control getControl() {
    return tree.map(CheckboxTreeViewer::getControl).orElse(null);
  }

  @Override
  public void setFocus() {
    open().ifPresent(viewer -> viewer.getControl().setFocus());
  }

  @Override
  public ISelection getSelection() {
    return new StructuredSelection(selected().toArray());
  }

  @Override
  public void setSelection(ISelection selection) {
    open().ifPresent(viewer -> viewer.setSelection(selection, true));
  }

  @Override
  public void addSelectionChangedListener(ISelectionChangedListener listener) {
    open().ifPresent(viewer -> viewer.addSelectionChangedListener(listener));
  }

  @Override
  public void removeSelectionChangedListener(ISelectionChangedListener listener) {
    open().ifPresent(viewer -> viewer.removeSelectionChangedListener(listener));
  }

  private static final class Branches implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
      return getChildren(input);
    }

    @Override
    public Object[] getChildren(Object branch) {
      return ((Branch) branch).children().toArray();
    }

    @Override
    public Object getParent(Object branch) {
      return ((Branch) branch).parent().orElse(null);
    }

    @Override
    public boolean hasChildren(Object branch) {
      return !((Branch) branch).children().isEmpty();
    }
  }
}
