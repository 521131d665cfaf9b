package dev.stepdown.ui.internal.editor;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Survey;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.reduce.Method;
import dev.stepdown.render.Showing;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.ui.internal.Background;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Outcomes;
import dev.stepdown.ui.internal.Plugin;
import dev.stepdown.ui.internal.view.ModelView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.osgi.util.NLS;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Group;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;

/** The methods side by side on one spline. */
final class CompareDialog extends Dialog {
  private final Session.Loaded source;
  private final SplineEntity entity;
  private final ConversionOptions options;
  private final List<Background<?>> jobs = new ArrayList<>();

  CompareDialog(
      Shell parent, Session.Loaded loaded, SplineEntity entity, ConversionOptions options) {
    super(parent);
    // A trim curve has no figure in the model, so each spline is shown alone in its own
    // coordinates.

    source =
        loaded.with(
            DisplayModel.of(
                List.of(
                    new Figure(
                        entity.id(),
                        entity.name(),
                        "",
                        Primitive.of(entity.shape()),
                        loaded.toMillimetres())),
                List.of(entity),
                () -> false));
    this.entity = entity;
    this.options = options.withDetail(Detail.DRAWING);
    setShellStyle(SWT.SHELL_TRIM | SWT.MODELESS);
    setBlockOnOpen(false);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText(NLS.bind(Messages.compareTitle, entity.id()));
    Composite area = (Composite) super.createDialogArea(parent);
    GridLayoutFactory.swtDefaults().numColumns(3).equalWidth(true).applyTo(area);
    for (Method method : Method.values()) {
      Group panel = new Group(area, SWT.NONE);
      panel.setText(method.toString());
      GridDataFactory.fillDefaults().grab(true, true).applyTo(panel);
      GridLayoutFactory.swtDefaults().applyTo(panel);
      ModelView view = new ModelView(panel, Optional.empty());
      GridDataFactory.fillDefaults().grab(true, true).hint(340, 230).applyTo(view.control());
      Label figures = new Label(panel, SWT.WRAP);
      GridDataFactory.fillDefaults().hint(340, convertHeightInCharsToPixels(4)).applyTo(figures);
      view.say(Messages.compareWorking);
      Consumer<String> say =
          text -> {
            view.say("");
            figures.setText(LegacyActionTools.escapeMnemonics(text));
          };
      jobs.add(
          new Background<>(
              NLS.bind(Messages.jobPreview, method),
              progress ->
                  Session.Preview.of(
                      source,
                      Plugin.converter()
                          .tryOn(source.file(), entity, options.withMethod(method), progress)),
              preview -> {
                say.accept(describe(preview.result(), method));
                view.show(
                    Showing.of(
                        source.model(),
                        Set.of(entity.id()),
                        preview.shown(),
                        entity.shape() instanceof SplineCurve
                            ? Set.of(Showing.Extra.NETS)
                            : Set.of()));
              },
              say));
    }
    jobs.forEach(Job::schedule);
    area.addDisposeListener(event -> jobs.forEach(Background::abandon));
    return area;
  }

  private static String describe(FileResult result, Method asked) {
    if (result.entities().isEmpty()) {
      return Outcomes.of(result);
    }
    EntityResult one = result.entities().get(0);
    return NLS.bind(
            one.proven()
                ? Messages.compareProven
                : one.splineOnly() ? Messages.compareSplineOnly : Messages.compareMeasured,
            one.after().poles(),
            one.bound().roundedUp())
        + one.survey()
            .flatMap(Survey::forecast)
            .map(
                each ->
                    " "
                        + NLS.bind(
                            Messages.compareForecast, each.bound().roundedUp(), each.halvings()))
            .orElse("")
        + (result.reshapedBy().isPresent() ? " " + Messages.compareEdited : "")
        + (one.method().equals(Optional.of(asked)) ? "" : " " + Messages.compareFellBack);
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CLOSE_LABEL, true);
  }
}
