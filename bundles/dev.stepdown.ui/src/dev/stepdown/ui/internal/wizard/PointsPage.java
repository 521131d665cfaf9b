package dev.stepdown.ui.internal.wizard;

import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.points.PointFit;
import dev.stepdown.exchange.points.PointTable;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.render.Showing;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.ui.internal.Background;
import dev.stepdown.ui.internal.Forms;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Plugin;
import dev.stepdown.ui.internal.view.ModelView;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Asks for a table and a kind of spline, and previews the result. */
final class PointsPage extends WizardPage {
  private static final int PREVIEW_DELAY_MILLIS = 200;
  private static final int MAX_MARKED_POINTS = 2000;

  private final Optional<Path> selected;
  private Text table;
  private FitForm form;
  private Text output;
  private ModelView view;
  private Label notes;
  private String suggested = "";
  private Optional<Background<?>> job = Optional.empty();

  /** What to make of which table. */
  record Request(Path table, FitForm.Wanted wanted) {}

  private record Preview(DisplayModel model, List<String> notes) {}

  PointsPage(Optional<Path> selected) {
    super("points");
    this.selected = selected;
    setTitle(Messages.pointsTitle);
    setDescription(Messages.pointsDescription);
    setPageComplete(false);
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = Forms.grid(parent, 3);
    Composite files = Forms.grid(page, 3);
    GridDataFactory.fillDefaults().span(3, 1).applyTo(files);
    table = Forms.text(files, Messages.pointsTable, this::changed);
    Forms.button(
        files,
        SWT.PUSH,
        Messages.browse,
        () ->
            Forms.askForFile(getShell(), SWT.OPEN, "*", Forms.path(table))
                .ifPresent(file -> table.setText(file.toString())));
    output = Forms.text(files, Messages.convertOutput, this::changed);
    Forms.button(
        files,
        SWT.PUSH,
        Messages.browse,
        () ->
            Forms.askForFile(getShell(), SWT.SAVE, "*", output())
                .ifPresent(file -> output.setText(file.toString())));
    form = new FitForm(page, this::changed);
    view = new ModelView(page, Optional.empty());
    view.say(Messages.pointsNoTable);
    GridDataFactory.fillDefaults().grab(true, true).hint(400, 320).applyTo(view.control());
    notes = new Label(page, SWT.WRAP);
    GridDataFactory.fillDefaults().span(3, 1).hint(400, 44).applyTo(notes);
    page.addDisposeListener(event -> job.ifPresent(Background::abandon));
    setControl(page);
    table.setText(selected.map(Path::toString).orElse(""));
    changed();
  }

  Optional<Path> output() {
    return Forms.path(output);
  }

  /** Throws an {@link IllegalArgumentException} that says which field is wrong. */
  Request request() {
    return new Request(Forms.path(table).orElseThrow(), form.wanted());
  }

  private void changed() {
    form.updateEnablement();
    Optional<String> beside =
        Forms.path(table)
            .map(file -> Converter.beside(file, "-fit", Optional.of("step")).toString());
    if (output.getText().equals(suggested) && !beside.orElse(suggested).equals(suggested)) {
      suggested = beside.get();
      output.setText(suggested);
    }
    job.ifPresent(Background::abandon);
    setPageComplete(false);
    setErrorMessage(null);
    try {
      if (beside.isPresent()) {
        Request request = request();
        job =
            Optional.of(
                new Background<>(
                    Messages.jobFit,
                    progress -> preview(request, progress),
                    this::show,
                    this::fail));
        job.get().schedule(PREVIEW_DELAY_MILLIS);
      }
    } catch (IllegalArgumentException e) {
      fail(e.getMessage());
    }
  }

  private static Preview preview(Request request, Progress progress) throws FileException {
    PointTable points = Plugin.converter().readPoints(request.table, request.wanted.fit().table());
    PointFit fit = PointFit.of(points, request.wanted.withBoundary(), request.wanted.tolerance());
    double arm = Box.around(3, points.coordinates()).diagonal() / 150;
    List<Figure> figures = new ArrayList<>(List.of(new Figure("", "", "", fit.geometry())));
    for (int i = 0; i < points.count(); i += 1 + points.count() / MAX_MARKED_POINTS) {
      for (int axis = 0; axis < 3; axis++) {
        double[] from = points.point(i);
        double[] to = points.point(i);
        from[axis] -= arm;
        to[axis] += arm;
        // A cross that left the plane of the points would spoil the view from above.
        if (axis < 2 || points.point(i)[axis] != 0) {
          figures.add(new Figure("point", "", "", Polyline.between(from, to)));
        }
      }
    }
    return new Preview(
        DisplayModel.of(figures, List.of(), progress::isCancelled),
        Stream.concat(fit.notes().stream(), points.warnings().stream()).toList());
  }

  private void show(Preview preview) {
    view.show(Showing.NOTHING);
    view.show(
        new Showing(
            preview.model,
            Set.of(),
            Optional.empty(),
            new Showing.Selection(Set.of("point"), Set.of()),
            Showing.NOTHING.style(),
            List.of()));
    notes.setText(String.join(" ", preview.notes));
    setErrorMessage(output().isEmpty() ? Messages.convertNoOutput : null);
    setPageComplete(output().isPresent());
  }

  private void fail(String message) {
    view.say("");
    view.show(Showing.NOTHING);
    notes.setText("");
    setErrorMessage(message);
  }
}
