package org.dsm.monotone.report;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;

/**
 * Repeats a change to a file that another program holds for a moment. On Windows a virus scanner or
 * the search indexer opens every new file, and until it lets go, a move or a deletion fails.
 */
final class Retries {
  /** The pauses double from this one, and come to 1.3 s. */
  private static final long FIRST_PAUSE_MILLIS = 10;

  static final int PAUSES = 7;

  /** A move or a deletion. */
  @FunctionalInterface
  interface Change {
    void make() throws IOException;
  }

  private Retries() {}

  static void patiently(Change change) throws IOException {
    for (int pause = 0; ; pause++) {
      try {
        change.make();
        return;
      } catch (FileSystemException e) {
        // A sharing violation has no class of its own. The other subclasses will not pass.
        boolean mayPass =
            e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
        if (!mayPass || pause == PAUSES || !slept(FIRST_PAUSE_MILLIS << pause)) {
          throw e;
        }
      }
    }
  }

  private static boolean slept(long millis) {
    try {
      Thread.sleep(millis);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
