package dev.stepdown.ui.internal.editor;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.Length;
import dev.stepdown.render.model.Mark;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.osgi.util.NLS;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** The table of gaps, kinks and free edges. */
final class JoinTable {
  private final TableViewer viewer;
  private List<Mark> marks = List.of();

  JoinTable(Composite parent, Consumer<Mark> onSelect) {
    viewer = new TableViewer(parent, SWT.VIRTUAL | SWT.SINGLE | SWT.FULL_SELECTION);
    viewer.setUseHashlookup(true);
    viewer.setContentProvider(ArrayContentProvider.getInstance());
    viewer.getTable().setHeaderVisible(true);
    column(Messages.joinsKind, 100, finding -> Names.of(finding.criterion()).name());
    column(Messages.joinsBefore, 120, finding -> figure(finding, finding.before()));
    column(Messages.joinsAfter, 120, finding -> figure(finding, finding.value()));
    column(
        Messages.joinsVerdict,
        150,
        finding -> finding.fails() ? Names.of(finding.criterion()).miss() : "");
    column(Messages.joinsPlace, 400, Finding::place);
    viewer.addSelectionChangedListener(
        event ->
            Optional.ofNullable((Mark) viewer.getStructuredSelection().getFirstElement())
                .ifPresent(onSelect));
  }

  private void column(String label, int width, Function<Finding, String> text) {
    TableViewerColumn column = new TableViewerColumn(viewer, SWT.LEFT);
    column.setLabelProvider(
        ColumnLabelProvider.createTextProvider(mark -> text.apply(((Mark) mark).finding())));
    column.getColumn().setText(label);
    column.getColumn().setWidth(width);
  }

  static String figure(Finding finding, double value) {
    return finding.criterion() == Criterion.KINK
        ? String.format(Locale.ROOT, "%.2f\u00b0", value)
        : NLS.bind(
            finding.criterion() == Criterion.GAP ? Messages.joinsWide : Messages.joinsLong,
            new Length(value < 1e-6 ? 0 : value).rounded());
  }

  Control control() {
    return viewer.getControl();
  }

  /** The worst of each kind come first. */
  void show(List<Mark> newMarks) {
    if (marks != newMarks) {
      marks = newMarks;
      viewer.setInput(marks);
    }
  }

  /** Returns the worst of a kind. Of all kinds, one that misses its limit is worst. */
  Optional<Mark> worst(Optional<Criterion> kind) {
    return marks.stream()
        .filter(mark -> kind.isEmpty() || mark.finding().criterion() == kind.get())
        .min(Comparator.comparing(mark -> !mark.finding().fails()));
  }

  void select(Mark mark) {
    viewer.setSelection(new StructuredSelection(mark), true);
  }
}
