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
      logDeterminant += Math.log(1 + squared);
    }
  }

  /** Returns that of I + Σ φφᵀ. */
  public double logDeterminant() {
    return logDeterminant;
  }

  public void apply(double[] vector) {
    for (int k = 0; k < directions.size(); k++) {
      shrink(k, vector);
    }
  }

  public void applyTransposed(double[] vector) {
    for (int k = directions.size() - 1; k >= 0; k--) {
      shrink(k, vector);
    }
  }

  private void shrink(int index, double[] vector) {
    double[] direction = directions.get(index);
    Vectors.addScaled(
        vector, -factors.get(index) * Vectors.dot(direction, vector), direction, vector);
  }
}
