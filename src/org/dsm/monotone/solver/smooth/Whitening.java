package org.dsm.monotone.solver.smooth;

import java.util.ArrayList;
import java.util.List;
import org.dsm.monotone.space.Vectors;

/** A map W with W(I + Σ φφᵀ)Wᵀ = I, built as one shrinking along each φ in turn. */
final class Whitening {
  private final List<double[]> directions = new ArrayList<>();
  private final List<Double> factors = new ArrayList<>();
  private double logDeterminant;

  Whitening(List<double[]> images) {
    for (double[] image : images) {
      double[] direction = image.clone();
      apply(direction);
      double squared = Vectors.dot(direction, direction);
      double root = Math.sqrt(1 + squared);
      directions.add(direction);
      factors.add(1 / (root * (1 + root)));
      logDeterminant += Math.log1p(squared);
    }
  }

  /** Returns that of I + Σ φφᵀ. */
  double logDeterminant() {
    return logDeterminant;
  }

  void apply(double[] vector) {
    for (int k = 0; k < directions.size(); k++) {
      double[] direction = directions.get(k);
      Vectors.addScaled(
          vector, -factors.get(k) * Vectors.dot(direction, vector), direction, vector);
    }
  }

  /** Returns WGWᵀ for a symmetric G. */
  double[][] around(double[][] symmetric) {
    if (directions.isEmpty()) {
      return symmetric;
    }
    double[][] result = new double[symmetric.length][symmetric.length];
    for (int j = 0; j < symmetric.length; j++) {
      double[] row = symmetric[j].clone();
      apply(row);
      for (int k = 0; k < row.length; k++) {
        result[k][j] = row[k];
      }
    }
    for (double[] row : result) {
      apply(row);
    }
    return result;
  }
}
