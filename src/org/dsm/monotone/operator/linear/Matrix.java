package org.dsm.monotone.operator.linear;

import org.dsm.monotone.linalg.LinearMap;

/** A matrix whose entries are stored. */
public interface Matrix extends LinearMap {
  /** Receives the entries of a matrix. */
  interface Entries {
    void accept(int row, int column, double value);
  }

  int rows();

  int columns();

  /** Returns one entry, counting from 0. */
  double get(int row, int column);

  /** Reports every entry that may be nonzero, row by row. */
  void forEach(Entries entries);
}
