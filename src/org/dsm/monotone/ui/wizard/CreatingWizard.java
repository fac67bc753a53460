package org.dsm.monotone.ui.wizard;

import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.help.Topic;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.WorkspaceModifyOperation;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;

/** A wizard that ends by creating something and opening a file of it. */
abstract class CreatingWizard extends BasicNewResourceWizard {
  CreatingWizard(String title) {
    setWindowTitle(title);
  }

  @Override
  public void createPageControls(Composite container) {
    super.createPageControls(container);
    Stream.of(getPages()).forEach(page -> Topic.WIZARD.attachTo(page.getControl()));
  }

  /** Does the work off the UI thread, and returns whether the wizard may close. */
  final boolean finish(ICoreRunnable work, IFile toOpen) {
    try {
      getContainer()
          .run(
              true,
              false,
              new WorkspaceModifyOperation() {
                @Override
                protected void execute(IProgressMonitor monitor) throws CoreException {
                  work.run(monitor);
                }
              });
      selectAndReveal(toOpen);
      IWorkbenchPage page = Plugin.page().orElse(null);
      if (page != null) {
        IDE.openEditor(page, toOpen);
      }
      return true;
    } catch (InvocationTargetException | PartInitException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      MessageDialog.openError(getShell(), getWindowTitle(), String.valueOf(cause.getMessage()));
      return false;
    } catch (InterruptedException cancelled) {
      return false;
    }
  }

  /** Writes an operator file, after copies of the data that it reads. */
  final boolean finish(IFile file, String content, List<DataPlace> data) {
    byte[] text = content.getBytes(StandardCharsets.UTF_8);
    return finish(
        monitor -> {
          Containers.create(file.getParent());
          for (DataPlace place : data) {
            place.makeCopy();
          }
          file.create(text, IResource.NONE, monitor);
        },
        file);
  }

  /** Returns the selected resource, or else the one in the active editor. */
  final Optional<IResource> selectedResource() {
    return Optional.ofNullable(Adapters.adapt(getSelection().getFirstElement(), IResource.class))
        .or(
            () ->
                Plugin.page()
                    .map(IWorkbenchPage::getActiveEditor)
                    .map(editor -> Adapters.adapt(editor.getEditorInput(), IResource.class)));
  }
}
