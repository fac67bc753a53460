package org.dsm.monotone.ui.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.dsm.monotone.report.AtomicFiles;
import org.dsm.monotone.report.Content;
import org.dsm.monotone.report.InputFiles;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/**
 * Saves to a file that the user picks. Nothing is replaced unasked or left half-written, and no
 * input is replaced at all.
 */
public final class Saving {
  private static @Nullable String lastFolder;

  private Saving() {}

  public static void ask(
      Shell shell, Path suggestion, Maker<InputFiles> inputs, Maker<Content> content) {
    String name = String.valueOf(suggestion.getFileName());
    String extension = name.substring(name.lastIndexOf('.'));
    FileDialog dialog = new FileDialog(shell, SWT.SAVE);
    dialog.setText("Export");
    dialog.setOverwrite(true);
    dialog.setFilterExtensions(new String[] {"*" + extension});
    dialog.setFilterPath(lastFolder != null ? lastFolder : String.valueOf(suggestion.getParent()));
    dialog.setFileName(name);
    String chosen = dialog.open();
    if (chosen == null) {
      return;
    }
    lastFolder = dialog.getFilterPath();
    boolean complete = chosen.toLowerCase(Locale.ROOT).endsWith(extension);
    Path file = Path.of(complete ? chosen : chosen + extension);
    // The dialog has asked only about the name as it was typed.
    if (complete
        || !Files.exists(file)
        || MessageDialog.openQuestion(shell, "Export", file + " exists. Replace it?")) {
      save(file, inputs, content);
    }
  }

  /** Writes a file in a Job, and shows it in the workspace if it lies there. */
  public static void save(Path file, Maker<InputFiles> inputs, Maker<Content> content) {
    ExportJob.Work<Path> work =
        monitor -> {
          inputs.make().requireSpared(file);
          AtomicFiles.write(
              file, ExportJob.cancellable(content.make(monitor::isCanceled), monitor));
          refresh(file);
          return file;
        };
    new ExportJob<>("Exporting " + file.getFileName(), work, saved -> "Saved " + saved).schedule();
  }

  private static void refresh(Path file) {
    for (IFile resource :
        ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toUri())) {
      try {
        resource.refreshLocal(IResource.DEPTH_ZERO, null);
      } catch (CoreException e) {
        Plugin.log().log(e.getStatus());
      }
    }
  }
}
