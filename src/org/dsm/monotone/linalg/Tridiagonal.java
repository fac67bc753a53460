package org.dsm.monotone.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.space.Vectors;

/**
 * A Gram matrix as G = QTQᵀ, by Householder's reflections in O(n³). A Gaussian likelihood under the
 * covariance I + G/a then costs O(n) for each a. The loops run along whole rows, which the compiler
 * turns into vector instructions.
 */
public final class Tridiagonal {
  private final double[] diagonal;
  private final double[] beside;
  private final double trace;

  /** Reflector k is I − vvᵀ on the entries before k. */
  private final double[][] reflectors;

  /**
   * The two terms of a log likelihood under the covariance σ²M.
   *
   * @param logDeterminant that of M
   * @param squares cᵀM⁻¹c
   */
  public record Terms(double logDeterminant, double squares) {
    /** Returns the terms of two independent parts of the data together. */
    public Terms plus(Terms other) {
      return new Terms(logDeterminant + other.logDeterminant, squares + other.squares);
    }

    /** Returns the log likelihood of so many samples at the best σ. */
    public double profiled(int samples) {
      return -(logDeterminant + samples * (1 + Math.log(squares / samples))) / 2;
    }

    /** Leaves out what depends on σ alone. */
    public double evidence(double sigma) {
      return -(logDeterminant + squares / sigma / sigma) / 2;
    }
  }

  /** Takes about the trace of G too, which keeps the reduction free of units. */
  public Tridiagonal(double[][] gram, double trace) {
    this.trace = trace;
    int size = gram.length;
    diagonal = new double[size];
    beside = new double[size];
    reflectors = new double[size][size];
    for (int k = 0; k < size; k++) {
      Vectors.scale(1 / trace, gram[k], reflectors[k]);
    }
    double[] work = new double[size];
    for (int k = size - 1; k >= 0; k--) {
      diagonal[k] = reflectors[k][k];
      reflect(k, work);
    }
  }

  /** Clears row k but for its entry beside the diagonal, and leaves the reflector in its place. */
  private void reflect(int k, double[] image) {
    double[] v = reflectors[k];
    double length = Math.sqrt(Vectors.dot(v, v, 0, k));
    if (!(length > 1e-150)) {
      Arrays.fill(v, 0);
      return;
    }
    beside[k] = -Math.copySign(length, v[k - 1]);
    v[k - 1] -= beside[k];
    Vectors.scale(1 / Math.sqrt(-beside[k] * v[k - 1]), v, v);
    Arrays.fill(image, 0);
    for (int j = 0; j < k; j++) {
      addScaled(image, v[j], reflectors[j], k);
    }
    addScaled(image, -Vectors.dot(image, v, 0, k) / 2, v, k);
    for (int j = 0; j < k; j++) {
      subtractBoth(reflectors[j], v[j], image, image[j], v, k);
    }
  }

  private static void addScaled(double[] sum, double factor, double[] x, int end) {
    for (int i = 0; i < end; i++) {
      sum[i] += factor * x[i];
    }
  }

  private static void subtractBoth(
      double[] row, double a, double[] x, double b, double[] y, int end) {
    for (int i = 0; i < end; i++) {
      row[i] -= a * x[i] + b * y[i];
    }
  }

  /** Returns Qᵀ times a vector. */
  public double[] rotated(double[] vector) {
    double[] rotated = vector.clone();
    for (int k = rotated.length - 1; k > 0; k--) {
      addScaled(rotated, -Vectors.dot(reflectors[k], rotated, 0, k), reflectors[k], k);
    }
    return rotated;
  }

  /**
   * Returns the terms for M = I + G/penalty + Σ φφᵀ, which are NaN if rounding leaves M indefinite.
   * The data c and each φ are {@link #rotated}.
   */
  public Terms at(double penalty, double[] data, List<double[]> images) {
    double scale = trace / penalty;
    int size = diagonal.length;
    double[] pivots = new double[size];
    double[] factors = new double[size];
    double logDeterminant = 0;
    double product = 1;
    for (int k = 0; k < size; k++) {
      double coupling = scale * beside[k];
      factors[k] = k == 0 ? 0 : coupling / pivots[k - 1];
      pivots[k] = 1 + scale * diagonal[k] - coupling * factors[k];
      product *= pivots[k] > 0 ? pivots[k] : Double.NaN;
      if (k == size - 1 || product > 1e200) {
        logDeterminant += Math.log(product);
        product = 1;
      }
    }
    for (int k = 0; k < size; k++) {
      pivots[k] = 1 / Math.sqrt(pivots[k]);
    }
    List<double[]> whitened = new ArrayList<>();
    images.forEach(image -> whitened.add(whitened(image, factors, pivots)));
    LowRankWhitening features = new LowRankWhitening(whitened);
    double[] rest = whitened(data, factors, pivots);
    features.apply(rest);
    return new Terms(logDeterminant + features.logDeterminant(), Vectors.dot(rest, rest));
  }

  private static double[] whitened(double[] vector, double[] factors, double[] scales) {
    double[] whitened = new double[vector.length];
    double before = 0;
    for (int k = 0; k < vector.length; k++) {
      before = vector[k] - factors[k] * before;
      whitened[k] = before * scales[k];
    }
    return whitened;
  }
}
