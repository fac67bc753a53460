package org.dsm.monotone.problem.model;

/** What an expression is a function on. That decides what its lists and files stand for. */
enum Domain {
  /** The unknown's grid, as for {@code exact}, {@code start} and the bounds. */
  GRID,
  /**
   * F: the samples if there are any, with the grid inside its integrals. A list may be equations.
   */
  OPERATOR,
  /** A report: the same, but it may use other reports and look for peaks. */
  REPORT,
  /** The points of the data, as for f and sigma. Cells of a file may be missing. */
  DATA,
  /** The rows of a file or a list, however many, as in the argument of {@code samples}. */
  COLUMN
}
