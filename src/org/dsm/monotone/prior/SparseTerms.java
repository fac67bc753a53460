package org.dsm.monotone.prior;

import java.util.Arrays;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;

/**
 * The negative logarithm Σ √(λ²|Du|² + κ²) of a {@link SparsePrior} on a grid. The terms are mostly
 * about 1/λ, and now and then far larger.
 */
public abstract class SparseTerms implements Reweighting {
  /** κ. Terms this far below the usual ones are smoothed, which spares slopes a staircase. */
  private static final double ROUNDING = 0.06;

  final double[] weights;
  double squaredRate;
  private double squaredRounding = ROUNDING * ROUNDING;

  SparseTerms(Grid grid) {
    weights = new double[grid.size()];
  }

  /** Returns the factor that makes Σ|Du| an integral. */
  abstract double cell();

  @Override
  public int degree() {
    return 1;
  }

  /** The penalty multiplies ∫|Du| beside ‖F(u) − f‖² in the norm of the range. */
  @Override
  public double unitPenalty(Samples range) {
    return 2 * range.volume() / range.size() / cell();
  }

  /** Returns at each node the largest |Du|² that its value has a part in. */
  public double[] squaredTermsAround(double[] u) {
    return squaredTerms(u);
  }

  @Override
  public double size(double[] u) {
    return cell() * Arrays.stream(squaredTerms(u)).map(Math::sqrt).sum();
  }

  @Override
  public double meanWeight() {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    return sum / weights.length;
  }

  @Override
  public double weight(int node) {
    return weights[node];
  }

  /** Makes later moves take each (λ·Du)² to be larger by some amount. */
  public void loosen(double square) {
    squaredRounding += square;
  }

  final double size(double squaredTerm) {
    return Math.sqrt(squaredRate * squaredTerm + squaredRounding);
  }
}
