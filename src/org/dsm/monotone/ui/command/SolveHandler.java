package org.dsm.monotone.ui.command;

import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.ui.run.Solves;
import org.eclipse.swt.widgets.Shell;

/** Solves operator files. */
public final class SolveHandler extends FileHandler {
  @Override
  void execute(List<Path> files, Shell shell) {
    files.forEach(file -> Solves.start(file, List.of()));
  }
}
