package org.dsm.monotone.ui.export;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.util.function.Function;
import org.dsm.monotone.report.Content;
import org.dsm.monotone.ui.Java2d;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.StatusLine;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;

/** Does the slow part of an export, and then tells the user how it went. */
public final class ExportJob<T> extends Job {
  /** The family of all exports. */
  public static final Object FAMILY = new Object();

  /** The slow part. It makes what it writes {@link #cancellable}. */
  @FunctionalInterface
  interface Work<T> {
    T run(IProgressMonitor monitor) throws IOException;
  }

  private final Work<T> work;
  private final Function<T, String> finish;

  /** The last step runs on the UI thread and returns a line for the status bar. */
  ExportJob(String name, Work<T> work, Function<T, String> finish) {
    super(name);
    this.work = work;
    this.finish = finish;
  }

  /** Returns content whose writing ends in an exception once the monitor is cancelled. */
  static Content cancellable(Content content, IProgressMonitor monitor) {
    return target -> {
      stopIfCancelled(monitor);
      content.writeTo(
          new FilterOutputStream(target) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
              stopIfCancelled(monitor);
              target.write(bytes, offset, length);
            }
          });
      stopIfCancelled(monitor);
    };
  }

  static void stopIfCancelled(IProgressMonitor monitor) {
    if (monitor.isCanceled()) {
      throw new OperationCanceledException();
    }
  }

  @Override
  public boolean belongsTo(Object family) {
    return FAMILY.equals(family) || Plugin.RESULT_JOBS.equals(family);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
    try {
      Java2d.get().start();
      T made = work.run(monitor);
      Plugin.onUiThread(() -> StatusLine.show(finish.apply(made)));
    } catch (OperationCanceledException e) {
      Plugin.onUiThread(
          () -> StatusLine.show("The export was cancelled, and nothing was changed."));
      return Status.CANCEL_STATUS;
    } catch (IOException e) {
      // A full disk or a locked folder is no fault of the program, so it stays out of the log.
      Plugin.onUiThread(() -> MessageDialog.openError(null, "Export Failed", e.getMessage()));
    }
    return Status.OK_STATUS;
  }
}
