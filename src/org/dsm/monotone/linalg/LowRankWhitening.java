package org.dsm.monotone.linalg;

import java.util.ArrayList;
import java.util.List;
import org.dsm.monotone.space.Vectors;

/** A map W with W(I + Σ φφᵀ)Wᵀ = I, built as one shrinking along each φ in turn. */
public final class LowRankWhitening {
  private final List<double[]> directions = new ArrayList<>();
  private final List<Double> factors = new ArrayList<>();
  private double logDeterminant;

  public LowRankWhitening(List<double[]> images) {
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
  public double logDeterminant() {
    return logDeterminant;
  }

  public void apply(double[] vector) {
    for (int k = 0; k < directions.size(); k++) {
      double[] direction = directions.get(k);
      Vectors.addScaled(
          vector, -factors.get(k) * Vectors.dot(direction, vector), direction, vector);
    }
  }

  /** Returns WGWᵀ for a symmetric G. */
  public double[][] around(double[][] symmetric) {
    return directions.isEmpty() ? symmetric : Congruence.of(this::apply, symmetric);
  }
}
