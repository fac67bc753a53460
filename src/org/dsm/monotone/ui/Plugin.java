package org.dsm.monotone.ui;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** The plug-in's identity. Its ids are promised for good. */
public final class Plugin {
  public static final String ID = "org.dsm.monotone";
  public static final String VIEW_ID = ID + ".view";
  public static final String EDITOR_ID = ID + ".editor";
  public static final String PERSPECTIVE_ID = ID + ".perspective";

  /** The family of the Jobs that make or export results, which a closing workbench waits for. */
  public static final Object RESULT_JOBS = new Object();

  private Plugin() {}

  public static Bundle bundle() {
    return FrameworkUtil.getBundle(Plugin.class);
  }

  public static ILog log() {
    return ILog.of(Plugin.class);
  }

  /** Returns the active page, or any if no window is active. Call it on the UI thread. */
  public static Optional<IWorkbenchPage> page() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    return Optional.ofNullable(workbench.getActiveWorkbenchWindow())
        .or(() -> Stream.of(workbench.getWorkbenchWindows()).findFirst())
        .map(IWorkbenchWindow::getActivePage);
  }

  /** Runs something on the UI thread later, unless the workbench has closed by then. */
  public static void onUiThread(Runnable action) {
    if (!PlatformUI.isWorkbenchRunning()) {
      return;
    }
    IWorkbench workbench = PlatformUI.getWorkbench();
    Display display = workbench.getDisplay();
    try {
      display.asyncExec(
          () -> {
            if (!workbench.isClosing()) {
              action.run();
            }
          });
    } catch (SWTException e) {
      // Asking first would not help: the display can go between the question and the call.
      if (e.code != SWT.ERROR_DEVICE_DISPOSED) {
        throw e;
      }
    }
  }
}
