package org.dsm.monotone.problem.model;

import org.dsm.monotone.data.SharedFiles;
import org.dsm.monotone.operator.assembly.SharedForms;

/**
 * What the runs of a sweep or a series do only once: all of them read files, and those on one
 * thread assemble F.
 */
public record SharedWork(SharedFiles files, SharedForms forms) {
  /** Returns that of a run that is solved alone. */
  public static SharedWork none() {
    return new SharedWork(SharedFiles.none(), new SharedForms(false));
  }

  /** Returns that of runs that follow each other on one thread, and read the same files. */
  public static SharedWork inTurn() {
    return new SharedWork(new SharedFiles(path -> true, () -> false), new SharedForms(true));
  }
}
