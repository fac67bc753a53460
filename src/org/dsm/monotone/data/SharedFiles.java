package org.dsm.monotone.data;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.dsm.monotone.data.Tables.Purpose;
import org.dsm.monotone.data.input.DataFile;

/** The tables that all runs of a sweep or a series read, kept for all. Threads may share it. */
public final class SharedFiles {
  private final Tables tables = new Tables();
  private final Predicate<String> isShared;
  private final BooleanSupplier cancelled;

  /**
   * Creates an empty store.
   *
   * @param isShared tells the paths to keep from those that only one run reads
   * @param cancelled is about all of the runs, as a table outlives the run that first read it
   */
  public SharedFiles(Predicate<String> isShared, BooleanSupplier cancelled) {
    this.isShared = isShared;
    this.cancelled = cancelled;
  }

  /** Returns the store of a run that is solved alone. */
  public static SharedFiles none() {
    return new SharedFiles(path -> false, () -> false);
  }

  boolean keeps(Request request) {
    return isShared.test(request.path());
  }

  synchronized Selection select(DataFile file, Request request, Purpose purpose, List<String> names)
      throws IOException, DataException {
    DataFile ofAll = new DataFile(file.path(), file.name(), file.lineWord(), cancelled);
    return tables.select(ofAll, request, purpose, names);
  }
}
