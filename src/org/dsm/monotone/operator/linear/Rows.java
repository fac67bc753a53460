package org.dsm.monotone.operator.linear;

/** A matrix that computes a row when asked for it. One thread uses it at a time. */
public interface Rows {
  /** Overwrites out with a row. */
  void fill(int row, double[] out);

  /** Sets at least the entries up to the diagonal. */
  default void fillLower(int row, double[] out) {
    fill(row, out);
  }
}
