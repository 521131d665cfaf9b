package dev.stepdown.ui.internal.editor;

import dev.stepdown.exchange.Reshaping;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.typed.Move;
import dev.stepdown.fit.Variation;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.render.Showing;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.ui.internal.Forms;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.view.ModelView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.osgi.util.NLS;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/**
 * Asks for several points through which one curve is to go, and previews the result over the curve
 * as it is.
 */
final class PinDialog extends TitleAreaDialog {
  private final SplineEntity entity;
  private final SplineCurve curve;
  private final Affine toMillimetres;
  private Text moves;
  private ModelView view;
  private List<Variation.Pin> pins = List.of();

  PinDialog(Shell parent, SplineEntity entity, Affine toMillimetres) {
    super(parent);
    this.entity = entity;
    this.toMillimetres = toMillimetres;
    curve = (SplineCurve) entity.shape();
    setHelpAvailable(false);
  }

  Reshaping result() {
    return new Reshaping(entity.id(), pins);
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText(NLS.bind(Messages.pinsTitle, entity.id()));
    setTitle(NLS.bind(Messages.pinsTitle, entity.id()));
    setMessage(
        NLS.bind(
            Messages.pinsDescription,
            Decimals.write(curve.knots().start(), 6),
            Decimals.write(curve.knots().end(), 6)));
    Composite area = Forms.grid((Composite) super.createDialogArea(parent), 2);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(area);
    moves = new Text(area, SWT.MULTI | SWT.BORDER | SWT.V_SCROLL);
    GridDataFactory.fillDefaults().hint(220, 280).applyTo(moves);
    moves.addListener(SWT.Modify, event -> changed());
    view = new ModelView(area, Optional.empty());
    GridDataFactory.fillDefaults().grab(true, true).hint(440, 280).applyTo(view.control());
    return area.getParent();
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    super.createButtonsForButtonBar(parent);
    changed();
  }

  private void changed() {
    List<Figure> figures =
        new ArrayList<>(List.of(new Figure("before", "", "", Primitive.of(curve), toMillimetres)));
    try {
      pins =
          moves
              .getText()
              .lines()
              .filter(line -> !line.isBlank())
              .map(line -> Move.parse(line).on(curve))
              .toList();
      if (!pins.isEmpty()) {
        figures.add(
            new Figure(
                "after", "", "", Primitive.of(Variation.through(curve, pins)), toMillimetres));
      }
      setErrorMessage(null);
    } catch (IllegalArgumentException e) {
      pins = List.of();
      setErrorMessage(e.getMessage());
    }
    getButton(IDialogConstants.OK_ID).setEnabled(!pins.isEmpty());
    view.show(
        new Showing(
            DisplayModel.of(figures, List.of(), () -> false),
            Set.of(),
            Optional.empty(),
            new Showing.Selection(Set.of("after"), Set.of()),
            Showing.NOTHING.style(),
            List.of()));
  }
}
