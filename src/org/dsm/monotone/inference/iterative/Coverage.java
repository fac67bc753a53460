package org.dsm.monotone.inference.iterative;

import java.util.IntSummaryStatistics;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** The rectangle of nodes within which data lies, which an open boundary has a margin round. */
record Coverage(int columns, int top, int bottom, int left, int right) {
  /** Takes noise at the nodes of a grid. A line is a plane of one row. */
  static Coverage of(Grid grid, NoiseModel noise) {
    int columns = grid.columns();
    IntSummaryStatistics down =
        noise.used().map(i -> i % grid.size() / columns).summaryStatistics();
    IntSummaryStatistics across = noise.used().map(i -> i % columns).summaryStatistics();
    return new Coverage(
        columns, down.getMin(), down.getMax() + 1, across.getMin(), across.getMax() + 1);
  }

  static Coverage whole(Grid grid) {
    int columns = grid.columns();
    return new Coverage(columns, 0, grid.size() / columns, 0, columns);
  }

  /** Returns Hann's window on it for each of so many rows. */
  double[] taperDown(int rows) {
    return taper(top, bottom, rows);
  }

  double[] taperAcross() {
    return taper(left, right, columns);
  }

  /** Its squares add up to 1, so that white noise has its variance at every frequency. */
  private static double[] taper(int from, int to, int size) {
    double[] taper = new double[size];
    for (int i = from; i < to; i++) {
      taper[i] = 1 - Math.cos(2 * Math.PI * (i - from + 0.5) / (to - from));
    }
    Vectors.scale(1 / Math.sqrt(Vectors.dot(taper, taper)), taper, taper);
    return taper;
  }
}
