package org.dsm.monotone.ui.startup;

import java.nio.file.Path;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.SolveOnSave;
import org.dsm.monotone.ui.workspace.WorkspaceChecks;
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
    Runs.get();
    SolveOnSave.install();
    WorkspaceChecks.start();
    String file = System.getProperty(Plugin.ID + ".open");
    if (file != null) {
      Plugin.onUiThread(
          () -> {
            if (file.isEmpty()) {
              Opening.example();
            } else {
              Opening.showPerspective();
              Opening.afterExamples(examples -> Path.of(file));
            }
          });
    }
  }
}
