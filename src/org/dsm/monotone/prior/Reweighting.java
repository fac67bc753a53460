package org.dsm.monotone.prior;

import java.util.random.RandomGenerator;
import org.dsm.monotone.space.Samples;

/**
 * The negative logarithm of a {@link Prior} on a grid, as a function of some terms λ·Du, with a
 * quadratic ½Σwᵢ|Du|² that touches it from above at one point. The terms are mostly about 1/λ.
 */
public interface Reweighting {
  /** Returns DᵀD at a frequency, in radians per node. */
  double symbol(double down, double across);

  /** Returns the power of λ by which it grows: 1 if the prior is sparse, and 2 if Gaussian. */
  int degree();

  /** Returns the penalty that a file would give for λ = 1 and noise of variance 1. */
  double unitPenalty(Samples range);

  /** Returns |Du|² at each node. */
  double[] squaredTerms(double[] u);

  /** Returns the norm of u that the penalty multiplies, or the square of which it does. */
  double size(double[] u);

  /** Returns the value for the rate λ, and moves the quadratic to u. */
  double moveTo(double rate, double[] u);

  /** Adds the quadratic's gradient, which at the u of the last move is the prior's own. */
  void addGradient(double[] u, double[] gradient);

  /** Adds a random vector whose covariance is the quadratic's second derivative. */
  void addPerturbation(RandomGenerator random, double[] gradient);

  /** Returns the second derivative of the quadratic along a direction. */
  double curvature(double[] direction);

  /** Returns the prior's derivative along a direction at u + length·direction. */
  double slope(double[] u, double[] direction, double length);

  /** Returns the w of the quadratic that stands for all nodes. */
  double meanWeight();

  double weight(int node);
}
