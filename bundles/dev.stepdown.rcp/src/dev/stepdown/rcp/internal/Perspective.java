package dev.stepdown.rcp.internal;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The editors, with the Properties view beside them. */
public final class Perspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.addView(IPageLayout.ID_PROP_SHEET, IPageLayout.RIGHT, 0.77f, layout.getEditorArea());
    layout.addPlaceholder(
        IPageLayout.ID_PROGRESS_VIEW, IPageLayout.BOTTOM, 0.7f, IPageLayout.ID_PROP_SHEET);
  }
}
