package org.dsm.monotone.ui.launch;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationType;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugModelPresentation;
import org.eclipse.debug.ui.ILaunchShortcut2;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.eclipse.ui.statushandlers.StatusManager;
import org.jspecify.annotations.Nullable;

/** Run As > Monotone Equation. It uses the file's configuration, and makes one if there is none. */
public final class SolveShortcut implements ILaunchShortcut2 {
  @Override
  public void launch(ISelection selection, String mode) {
    file(selection).ifPresent(file -> launch(file, mode));
  }

  @Override
  public void launch(IEditorPart editor, String mode) {
    OperatorFiles.locate(editor.getEditorInput()).ifPresent(file -> launch(file, mode));
  }

  @Override
  public ILaunchConfiguration[] getLaunchConfigurations(ISelection selection) {
    return configurations(file(selection));
  }

  @Override
  public ILaunchConfiguration[] getLaunchConfigurations(IEditorPart editor) {
    return configurations(OperatorFiles.locate(editor.getEditorInput()));
  }

  @Override
  public @Nullable IResource getLaunchableResource(ISelection selection) {
    return selection instanceof IStructuredSelection items
        ? Adapters.adapt(items.getFirstElement(), IFile.class)
        : null;
  }

  @Override
  public @Nullable IResource getLaunchableResource(IEditorPart editor) {
    return Adapters.adapt(editor.getEditorInput(), IFile.class);
  }

  private static void launch(Path file, String mode) {
    try {
      ILaunchConfiguration[] existing = configurations(Optional.of(file));
      ILaunchConfiguration chosen =
          switch (existing.length) {
            case 0 -> create(file);
            case 1 -> existing[0];
            default -> choose(existing);
          };
      if (chosen != null) {
        DebugUITools.launch(chosen, mode);
      }
    } catch (CoreException e) {
      StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW);
    }
  }

  static Optional<Path> file(ISelection selection) {
    return selection instanceof IStructuredSelection items
        ? OperatorFiles.locate(items.getFirstElement())
        : Optional.empty();
  }

  static String nameFor(Path file) {
    return manager()
        .generateLaunchConfigurationName(IPath.fromPath(file).removeFileExtension().lastSegment());
  }

  private static ILaunchConfiguration create(Path file) throws CoreException {
    ILaunchConfigurationWorkingCopy configuration = type().newInstance(null, nameFor(file));
    LaunchSettings.of(file).applyTo(configuration);
    return configuration.doSave();
  }

  private static @Nullable ILaunchConfiguration choose(ILaunchConfiguration[] configurations) {
    IDebugModelPresentation labels = DebugUITools.newDebugModelPresentation();
    try {
      Shell shell = PlatformUI.getWorkbench().getModalDialogShellProvider().getShell();
      ElementListSelectionDialog dialog = new ElementListSelectionDialog(shell, labels);
      dialog.setTitle("Choose a Configuration");
      dialog.setMessage("This operator file has several configurations:");
      dialog.setElements(configurations);
      return dialog.open() == Window.OK ? (ILaunchConfiguration) dialog.getFirstResult() : null;
    } finally {
      labels.dispose();
    }
  }

  private static ILaunchConfiguration[] configurations(Optional<Path> file) {
    try {
      return Stream.of(manager().getLaunchConfigurations(type()))
          .filter(
              configuration ->
                  file.isPresent()
                      && file.equals(
                          LaunchSettings.readable(configuration).flatMap(LaunchSettings::find)))
          .toArray(ILaunchConfiguration[]::new);
    } catch (CoreException e) {
      Plugin.log().log(e.getStatus());
      return new ILaunchConfiguration[0];
    }
  }

  private static ILaunchConfigurationType type() {
    return manager().getLaunchConfigurationType(LaunchSettings.TYPE);
  }

  private static ILaunchManager manager() {
    return DebugPlugin.getDefault().getLaunchManager();
  }
}
