package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dsm.monotone.space.Grid;

/**
 * The negative logarithm Σ √(λ²|Du|² + κ²) of a {@link SparsePrior} on a grid, with the quadratic
 * ½Σwᵢ|Du|² that touches it from above at one point. The terms are mostly about 1/λ, and now and
 * then far larger.
 */
public abstract class Reweighting {
  /** κ. Terms this far below the usual ones are smoothed, which spares slopes a staircase. */
  static final double ROUNDING = 0.06;

  final double[] weights;
  double squaredRate;

  Reweighting(Grid grid) {
    weights = new double[grid.size()];
  }

  /** Returns the factor that makes Σ|Du| an integral. */
  public abstract double cell();

  /** Returns |Du|² at each node. */
  public abstract double[] squaredTerms(double[] u);

  /** Returns at each node the largest |Du|² that its value has a part in. */
  public double[] squaredTermsAround(double[] u) {
    return squaredTerms(u);
  }

  /** Returns the value for the rate λ, and moves the quadratic to u. */
  public abstract double moveTo(double rate, double[] u);

  /** Adds the quadratic's gradient, which at the u of the last move is the prior's own. */
  public abstract void addGradient(double[] u, double[] gradient);

  /** Adds a random vector whose covariance is the quadratic's second derivative. */
  public abstract void addPerturbation(RandomGenerator random, double[] gradient);

  /** Returns the second derivative of the quadratic along a direction. */
  public abstract double curvature(double[] direction);

  /** Returns the prior's derivative along a direction at u + length·direction. */
  public abstract double slope(double[] u, double[] direction, double length);

  /** Returns Σ|Du|. */
  public double total(double[] u) {
    return Arrays.stream(squaredTerms(u)).map(Math::sqrt).sum();
  }

  public double meanWeight() {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    return sum / weights.length;
  }

  /** Changes the quadratic to that of terms whose squares are larger by some amount. */
  public void loosen(double square) {
    Arrays.setAll(
        weights,
        i -> squaredRate / Math.sqrt(Math.pow(squaredRate / weights[i], 2) + squaredRate * square));
  }

  final double size(double squaredTerm) {
    return Math.sqrt(squaredRate * squaredTerm + ROUNDING * ROUNDING);
  }
}
