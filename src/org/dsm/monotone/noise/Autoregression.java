package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.Tridiagonal;
import org.dsm.monotone.space.Vectors;

/**
 * Noise along a series in which each sample has a deviation of its own and, in units of that, is ρ
 * times the one before plus a fresh draw. Over a gap of g samples the factor is ρᵍ.
 *
 * @param ranks the places of the samples, from which the gaps follow
 */
public record Autoregression(double[] deviations, int[] ranks, double correlation) {
  /** Returns a stretch, as if nothing came before it. */
  public Autoregression part(int from, int to) {
    return new Autoregression(
        Arrays.copyOfRange(deviations, from, to), Arrays.copyOfRange(ranks, from, to), correlation);
  }

  /** Turns such noise into the fresh draws, which are white with variance 1. */
  public void whiten(double[] values) {
    double before = 0;
    for (int k = 0; k < values.length; k++) {
      double here = values[k] / deviations[k];
      double carry = carry(k);
      values[k] = (here - carry * before) / fresh(carry);
      before = here;
    }
  }

  /** Whitens each column of a matrix. */
  public void whiten(double[][] rows) {
    for (int k = rows.length - 1; k >= 0; k--) {
      double carry = carry(k);
      Vectors.scale(1 / (deviations[k] * fresh(carry)), rows[k], rows[k]);
      if (carry != 0) {
        Vectors.addScaled(
            rows[k], -carry / (deviations[k - 1] * fresh(carry)), rows[k - 1], rows[k]);
      }
    }
  }

  /** Undoes {@link #whiten(double[])}. */
  void colour(double[] values) {
    double here = 0;
    for (int k = 0; k < values.length; k++) {
      here = carry(k) * here + fresh(carry(k)) * values[k];
      values[k] = here * deviations[k];
    }
  }

  void whitenTransposed(double[] values) {
    double owed = 0;
    for (int k = values.length - 1; k >= 0; k--) {
      double carry = carry(k);
      double here = values[k] / fresh(carry);
      values[k] = (here - owed) / deviations[k];
      owed = carry * here;
    }
  }

  /** Returns the terms of the likelihood of some errors under any multiple of this noise. */
  Tridiagonal.Terms terms(double[] errors) {
    double[] whitened = errors.clone();
    whiten(whitened);
    return new Tridiagonal.Terms(logDeterminant(), Vectors.dot(whitened, whitened));
  }

  /** Returns that of the noise's covariance. */
  public double logDeterminant() {
    return 2
        * IntStream.range(0, deviations.length)
            .mapToDouble(k -> Math.log(deviations[k] * fresh(carry(k))))
            .sum();
  }

  private double carry(int k) {
    if (k == 0 || correlation == 0) {
      return 0;
    }
    int gap = ranks[k] - ranks[k - 1];
    return gap == 1 ? correlation : Math.pow(correlation, gap);
  }

  private static double fresh(double carry) {
    return carry == 0 ? 1 : Math.sqrt(1 - carry * carry);
  }
}
