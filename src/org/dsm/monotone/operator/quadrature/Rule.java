package org.dsm.monotone.operator.quadrature;

/** Turns a kernel into the weights of one row. One thread uses it at a time. */
public interface Rule {
  /**
   * Adds to each node its weight in ∫ k(x, y)·v(y) dy over a range, in two parts: from the cell
   * before the node, and the rest. The two arrays may be one.
   */
  void addRow(double x, Cells.Range range, double[] before, double[] after);
}
