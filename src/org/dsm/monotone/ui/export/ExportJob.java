package org.dsm.monotone.ui.export;

import java.io.IOException;
import java.util.function.Function;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.StatusLine;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;

/** Does the slow part of an export, and then tells the user how it went. */
final class ExportJob<T> extends Job {
  private final Maker<T> work;
  private final Function<T, String> finish;

  /** The last step runs on the UI thread and returns a line for the status bar. */
  ExportJob(String name, Maker<T> work, Function<T, String> finish) {
    super(name);
    this.work = work;
    this.finish = finish;
  }

  @Override
  public boolean belongsTo(Object family) {
    return Plugin.RESULT_JOBS.equals(family);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    try {
      T made = work.make();
      Plugin.onUiThread(() -> StatusLine.show(finish.apply(made)));
    } catch (IOException e) {
      // A full disk or a locked folder is no fault of the program, so it stays out of the log.
      Plugin.onUiThread(() -> MessageDialog.openError(null, "Export Failed", e.getMessage()));
    }
    return Status.OK_STATUS;
  }
}
