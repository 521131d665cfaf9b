package dev.stepdown.rcp.internal;

import dev.stepdown.ui.launch.Launchers;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IPropertyListener;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;

/** The window, whose title names the open file. */
final class MainWindow extends WorkbenchWindowAdvisor {
  private final List<Path> files;
  private final IPropertyListener onRename = (source, property) -> showTitle();

  MainWindow(IWorkbenchWindowConfigurer configurer, List<Path> files) {
    super(configurer);
    this.files = files;
  }

  @Override
  public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer configurer) {
    return new Menus(configurer);
  }

  @Override
  public void preWindowOpen() {
    IWorkbenchWindowConfigurer window = getWindowConfigurer();
    Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
    window.setInitialSize(new Point(Math.min(1360, screen.width), Math.min(900, screen.height)));
    window.setShowCoolBar(false);
    window.setShowProgressIndicator(true);
    window.addEditorAreaTransfer(FileTransfer.getInstance());
    window.configureEditorAreaDropListener(Launchers.dropListener(this::page));
  }

  private IWorkbenchPage page() {
    return getWindowConfigurer().getWindow().getActivePage();
  }

  @Override
  public void postWindowOpen() {
    page()
        .addPartListener(
            new IPartListener2() {
              @Override
              public void partBroughtToTop(IWorkbenchPartReference part) {
                part.addPropertyListener(onRename);
                Display.getCurrent().asyncExec(MainWindow.this::showTitle);
              }

              @Override
              public void partClosed(IWorkbenchPartReference part) {
                Display.getCurrent().asyncExec(MainWindow.this::showTitle);
              }
            });
    // The editors of the last run are still being restored, and the one in front comes last.
    Display.getCurrent().asyncExec(this::openFiles);
  }

  private void openFiles() {
    if (page() == null) {
      return;
    }
    if (files.isEmpty() && page().getEditorReferences().length == 0) {
      StartPage.open(page());
    }
    files.forEach(file -> Launchers.open(page(), file));
    showTitle();
  }

  private void showTitle() {
    String product = Platform.getProduct().getName();
    if (page() != null) {
      getWindowConfigurer()
          .setTitle(
              Optional.ofNullable(page().getActiveEditor())
                  .filter(editor -> !(editor instanceof StartPage))
                  .map(editor -> editor.getEditorInput().getName() + " - " + product)
                  .orElse(product));
    }
  }
}
