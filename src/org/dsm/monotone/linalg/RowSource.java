package org.dsm.monotone.linalg;

import org.jspecify.annotations.Nullable;

/** A sparse matrix that is not stored, but can write out any of its rows. */
@FunctionalInterface
public interface RowSource {
  /** Returns a writer with workspace of its own, for one thread. */
  Writer writer();

  /** Writes rows. */
  @FunctionalInterface
  interface Writer {
    /** Adds a row's entries to those that are there. */
    void add(int row, SparseRow out);
  }

  /** Returns this matrix plus a multiple of another, or of the identity if that is null. */
  default RowSource plus(double factor, @Nullable SparseRows other) {
    return factor == 0
        ? this
        : () -> {
          Writer own = writer();
          return (row, out) -> {
            own.add(row, out);
            if (other == null) {
              out.add(row, factor);
            } else {
              other.addRow(row, factor, out);
            }
          };
        };
  }
}
