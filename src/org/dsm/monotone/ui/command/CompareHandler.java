package org.dsm.monotone.ui.command;

import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.ui.run.Solves;
import org.eclipse.swt.widgets.Shell;

/** Solves an operator file with the default method and with both of the paper's iterations. */
public final class CompareHandler extends FileHandler {
  @Override
  void execute(List<Path> files, Shell shell) {
    Solves.compare(files.get(0));
  }
}
