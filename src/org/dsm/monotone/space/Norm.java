package org.dsm.monotone.space;

import java.util.Arrays;

/** How a residual and the noise level are measured. */
public enum Norm {
  /** With the grid's quadrature weights. */
  L2,
  /** With unit weights, as in the paper's experiments. */
  EUCLIDEAN;

  public double dot(Grid grid, double[] u, double[] v) {
    return this == L2 ? grid.dot(u, v) : Vectors.dot(u, v);
  }

  public double of(Grid grid, double[] u) {
    return Math.sqrt(dot(grid, u, u));
  }

  /** Returns the norm of the constant 1, which turns a standard deviation into a noise level. */
  public double ofOne(Grid grid) {
    if (this == EUCLIDEAN) {
      return Math.sqrt(grid.size());
    }
    double volume = 1;
    for (Axis axis : grid.axes()) {
      volume *= Arrays.stream(axis.weights()).sum();
    }
    return Math.sqrt(volume);
  }
}
