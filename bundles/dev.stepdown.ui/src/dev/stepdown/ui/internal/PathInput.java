package dev.stepdown.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IPathEditorInput;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;

/** A file as an editor's input, in a workbench that need not have a workspace. */
public record PathInput(Path file) implements IPathEditorInput {
  private static final String EDITOR = Plugin.ID + ".editor";

  /** Opens a file in Stepdown's editor, or says why not. */
  public static void open(IWorkbenchPage page, Path file) {
    Path whole = file.toAbsolutePath().normalize();
    try {
      page.openEditor(
          Host.get().inputFor(whole),
          EDITOR,
          true,
          IWorkbenchPage.MATCH_INPUT | IWorkbenchPage.MATCH_ID);
    } catch (PartInitException e) {
      MessageDialog.openError(
          page.getWorkbenchWindow().getShell(), Messages.get("title"), e.getMessage());
    }
  }

  @Override
  public IPath getPath() {
    return IPath.fromPath(file);
  }

  @Override
  public boolean exists() {
    return Files.exists(file);
  }

  @Override
  public ImageDescriptor getImageDescriptor() {
    return Plugin.icon("model");
  }

  @Override
  public String getName() {
    return String.valueOf(file.getFileName());
  }

  @Override
  public IPersistableElement getPersistable() {
    return null;
  }

  @Override
  public String getToolTipText() {
    return file.toString();
  }

  @Override
  public <T> T getAdapter(Class<T> adapter) {
    return null;
  }
}
