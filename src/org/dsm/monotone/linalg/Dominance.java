package org.dsm.monotone.linalg;

import org.dsm.monotone.space.Parallel;

/** Bounds the solution of a system without solving it, where each diagonal entry rules its row. */
public final class Dominance {
  private Dominance() {}

  /** Returns a bound on the largest entry of A⁻¹r, which is infinite for any other matrix. */
  public static double bound(RowSource matrix, double[] right, Runnable checkCancelled) {
    return Parallel.reduce(
        right.length,
        Math::max,
        (from, to) -> {
          checkCancelled.run();
          return bound(matrix.writer(), right, from, to);
        });
  }

  private static double bound(RowSource.Writer writer, double[] right, int from, int to) {
    SparseRow row = new SparseRow();
    double largest = 0;
    for (int index = from; index < to; index++) {
      row.clear();
      writer.add(index, row);
      double margin = 0;
      for (int entry = 0; entry < row.size(); entry++) {
        double size = Math.abs(row.value(entry));
        margin += row.column(entry) == index ? size : -size;
      }
      if (!(margin > 0 && Double.isFinite(margin))) {
        return Double.POSITIVE_INFINITY;
      }
      largest = Math.max(largest, Math.abs(right[index]) / margin);
    }
    return largest;
  }
}
