package org.dsm.monotone.ui.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.uitests.Released;

/** Puts the runs of earlier versions into the workspace's list, as starting Eclipse would. */
public final class RestoredRuns {
  private RestoredRuns() {}

  public static List<Entry> restore() throws IOException {
    Runs.get().flush();
    Released.copyRuns(Files.createDirectories(Runs.folder()));
    return read();
  }

  public static List<Entry> restoreSecond(Path files) throws IOException {
    Runs.get().flush();
    Released.copySecondRuns(Files.createDirectories(Runs.folder()), files);
    return read();
  }

  private static List<Entry> read() {
    List<Entry> entries =
        new RunStore(Runs.folder())
            .readAll(
                message -> {
                  throw new AssertionError(message);
                });
    Runs.get().add(entries);
    return entries;
  }

  /** Returns the workspace's runs as the next start of Eclipse would read them. */
  public static List<Entry> saved() {
    Runs.get().flush();
    return new RunStore(Runs.folder()).readAll();
  }
}
