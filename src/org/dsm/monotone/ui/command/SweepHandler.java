package org.dsm.monotone.ui.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.Solves;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;

/** Asks what to sweep in an operator file, and sweeps it. */
public final class SweepHandler extends FileHandler {
  @Override
  void execute(List<Path> files, Shell shell) {
    Path file = files.get(0);
    List<String> choices = Runs.get().latest(file).map(Run::weightedPriors).orElse(List.of());
    try {
      new SweepDialog(shell, OperatorFiles.read(file), choices)
          .ask()
          .ifPresent(sweep -> Solves.sweep(file, sweep));
    } catch (IOException e) {
      MessageDialog.openError(shell, "Sweep", "Cannot read " + file + ": " + e.getMessage());
    }
  }
}
