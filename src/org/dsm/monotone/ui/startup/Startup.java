package org.dsm.monotone.ui.startup;

import java.nio.file.Path;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.SolveOnSave;
import org.dsm.monotone.ui.workspace.WorkspaceChecks;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IStartup;

/**
 * Starts listening for saves and checking operator files. With {@code
 * -Dorg.dsm.monotone.open=FILE}, as {@code meq ide} passes it, it also opens and solves that file,
 * or the first example if the value is empty.
 */
public final class Startup implements IStartup {
  @Override
  public void earlyStartup() {
    // Reads the saved runs here, off the UI thread, and has them follow their files from now on.
    boolean isFirstVisit = Runs.get().entries().isEmpty();
    SolveOnSave.install();
    WorkspaceChecks.start();
    String file = System.getProperty(Plugin.ID + ".open");
    if (file != null) {
      Plugin.onUiThread(
          () -> {
            if (isFirstVisit) {
              Plugin.page().ifPresent(page -> enlarge(page.getWorkbenchWindow().getShell()));
            }
            if (file.isEmpty()) {
              Opening.example();
            } else {
              Opening.showPerspective();
              Opening.afterExamples(examples -> Path.of(file));
            }
          });
    }
  }

  /** A new workspace's window is 1024 by 768, too small for an editor above three charts. */
  private static void enlarge(Shell window) {
    Rectangle screen = window.getMonitor().getClientArea();
    int width = Math.min(1600, screen.width * 19 / 20);
    int height = Math.min(1000, screen.height * 19 / 20);
    if (window.getSize().x < width) {
      window.setBounds(
          screen.x + (screen.width - width) / 2,
          screen.y + (screen.height - height) / 2,
          width,
          height);
    }
  }
}
