package org.dsm.monotone.ui.run;

import java.nio.file.Path;
import java.util.List;

/** A row of the list of runs: a run, or a sweep with its runs. */
public sealed interface Entry permits Run, SweepRuns {
  String name();

  Path file();

  List<Run> runs();
}
