package dev.stepdown.ui.internal.editor;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.Section;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.ui.internal.Forms;
import dev.stepdown.ui.internal.Messages;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;

/** Sets the section plane. It takes no room while it is off. */
final class SectionBar {
  private static final int STEPS = 1000;
  private static final List<Vector3> AXES = List.of(Vector3.X, Vector3.Y, Vector3.Z);

  private final Composite row;
  private final Combo axis;
  private final Button flip;
  private final Scale position;
  private final Label place;
  private DisplayModel model = DisplayModel.EMPTY;
  private Optional<Box> box = Optional.empty();

  SectionBar(Composite parent, Runnable onChange) {
    row = Forms.grid(parent, 5);
    GridLayoutFactory.fillDefaults().numColumns(5).margins(5, 0).applyTo(row);
    axis = Forms.combo(row, Messages.sectionAxis, List.of("X", "Y", "Z"), onChange);
    GridDataFactory.swtDefaults().applyTo(axis);
    flip = Forms.button(row, SWT.CHECK, Messages.sectionFlip, onChange);
    position = new Scale(row, SWT.HORIZONTAL);
    position.setMaximum(STEPS);
    position.setPageIncrement(STEPS / 20);
    position.setSelection(STEPS / 2);
    position.addListener(SWT.Selection, event -> onChange.run());
    GridDataFactory.fillDefaults().grab(true, false).applyTo(position);
    place = new Label(row, SWT.NONE);
    GridDataFactory.swtDefaults().hint(130, SWT.DEFAULT).applyTo(place);
    setOn(false);
  }

  void setOn(boolean on) {
    GridDataFactory.fillDefaults().exclude(!on).applyTo(row);
    row.setVisible(on);
    row.requestLayout();
  }

  Optional<Section> sectionOf(DisplayModel shown) {
    if (!row.getVisible()) {
      return Optional.empty();
    }
    box = shown == model ? box : shown.box(Affine.IDENTITY, any -> true, Optional.empty());
    model = shown;
    int index = axis.getSelectionIndex();
    return box.map(
        all -> {
          double at =
              all.min(index) + (all.max(index) - all.min(index)) * position.getSelection() / STEPS;
          place.setText(axis.getText() + " = " + Decimals.write(at, 5) + " mm");
          // The first view looks from where y is lowest.
          int sense = flip.getSelection() == (index == 1) ? 1 : -1;
          return new Section(AXES.get(index).times(sense), sense * at);
        });
  }
}
