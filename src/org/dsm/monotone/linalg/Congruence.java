package org.dsm.monotone.linalg;

import java.util.function.Consumer;

/** Carries a covariance through a linear map. */
public final class Congruence {
  private Congruence() {}

  /** Returns WGWᵀ for a symmetric G, given W as a change of a vector in place. */
  public static double[][] of(Consumer<double[]> map, double[][] symmetric) {
    double[][] result = new double[symmetric.length][symmetric.length];
    for (int j = 0; j < symmetric.length; j++) {
      double[] row = symmetric[j].clone();
      map.accept(row);
      for (int k = 0; k < row.length; k++) {
        result[k][j] = row[k];
      }
    }
    for (double[] row : result) {
      map.accept(row);
    }
    return result;
  }
}
