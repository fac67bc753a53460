package org.dsm.monotone.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Vectors;

/**
 * A Gram matrix as G = QTQᵀ, by Householder's reflections in O(n³). A Gaussian likelihood under the
 * covariance I + G/a then costs O(n) for each a. The loops run along whole rows, which the compiler
 * turns into vector instructions.
 */
public final class Tridiagonal {
  /** So many pivots of up to 10¹⁴ have a product within the range of a double. */
  private static final int PIVOTS_IN_RANGE = 20;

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
  public Tridiagonal(double[][] gram, double trace, Runnable checkCancelled) {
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
      checkCancelled.run();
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
    transform(reflectors, k, v, image);
  }

  /** Multiplies a symmetric matrix by I − vvᵀ from both sides. */
  public static void transform(double[][] matrix, double[] v) {
    transform(matrix, matrix.length, v, new double[matrix.length]);
  }

  private static void transform(double[][] matrix, int size, double[] v, double[] image) {
    Arrays.fill(image, 0);
    Combination.add(image, 0, size, v, matrix, size);
    addScaled(image, -Vectors.dot(image, v, 0, size) / 2, v, size);
    for (int j = 0; j < size; j++) {
      subtractBoth(matrix[j], v[j], image, image[j], v, size);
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
    double[] factors = new double[diagonal.length];
    double[] pivots = new double[diagonal.length];
    double logDeterminant = factorise(trace / penalty, factors, pivots);
    List<double[]> whitened = new ArrayList<>();
    for (double[] image : images) {
      whitened.add(whitened(image, factors, pivots));
    }
    LowRankWhitening features = new LowRankWhitening(whitened);
    double[] rest = whitened(data, factors, pivots);
    features.apply(rest);
    return new Terms(logDeterminant + features.logDeterminant(), Vectors.dot(rest, rest));
  }

  /** Gives L and D^(−1/2) of I + scale·T = LDLᵀ, and returns the logarithm of its determinant. */
  private double factorise(double scale, double[] factors, double[] roots) {
    double logDeterminant = 0;
    double product = 1;
    double pivot = 1;
    for (int k = 0; k < diagonal.length; k++) {
      double coupling = scale * beside[k];
      factors[k] = coupling / pivot;
      pivot = 1 + scale * diagonal[k] - coupling * factors[k];
      roots[k] = 1 / Math.sqrt(pivot);
      product *= pivot > 0 ? pivot : Double.NaN;
      if (k % PIVOTS_IN_RANGE == 0) {
        logDeterminant += Math.log(product);
        product = 1;
      }
    }
    return logDeterminant + Math.log(product);
  }

  /**
   * Returns the terms for M = I + G/penalty under many penalties, which are not finite where
   * rounding leaves M indefinite. Side by side, their divisions do not wait for each other.
   */
  public Terms[] at(double[] penalties, double[] data) {
    int count = penalties.length;
    double[] scales = Arrays.stream(penalties).map(penalty -> trace / penalty).toArray();
    double[] inverses = new double[count];
    double[] rests = new double[count];
    double[] squares = new double[count];
    double[] products = Vectors.filled(count, 1);
    double[] logs = new double[count];
    for (int k = 0; k < diagonal.length; k++) {
      eliminate(k, data[k], scales, inverses, rests);
      gather(inverses, rests, squares, products);
      if (k % PIVOTS_IN_RANGE == 0 || k == diagonal.length - 1) {
        takeLogarithms(products, logs);
      }
    }
    Terms[] terms = new Terms[count];
    Arrays.setAll(terms, p -> new Terms(-logs[p], squares[p]));
    return terms;
  }

  private void eliminate(int k, double datum, double[] scales, double[] inverses, double[] rests) {
    double own = diagonal[k];
    double coupling = beside[k];
    for (int p = 0; p < scales.length; p++) {
      double factor = scales[p] * coupling * inverses[p];
      rests[p] = datum - factor * rests[p];
      inverses[p] = 1 / (1 + scales[p] * (own - coupling * factor));
    }
  }

  private static void gather(
      double[] inverses, double[] rests, double[] squares, double[] products) {
    for (int p = 0; p < inverses.length; p++) {
      squares[p] += rests[p] * rests[p] * inverses[p];
      products[p] *= Math.max(0, inverses[p]);
    }
  }

  private static void takeLogarithms(double[] products, double[] logs) {
    for (int p = 0; p < logs.length; p++) {
      logs[p] += Math.log(products[p]);
      products[p] = 1;
    }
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
