package org.dsm.monotone.space;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;

/** Whole-array arithmetic. Outputs come last and may be one of the inputs. */
public final class Vectors {
  private Vectors() {}

  public static double[] filled(int size, double value) {
    double[] result = new double[size];
    Arrays.fill(result, value);
    return result;
  }

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  /** Sets out = factor·x. */
  public static void scale(double factor, double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = factor * x[i];
    }
  }

  /** Sets out = x + factor·y. */
  public static void addScaled(double[] x, double factor, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] + factor * y[i];
    }
  }

  /** Returns x + factor · y as a new vector. */
  public static double[] sum(double[] x, double factor, double[] y) {
    double[] sum = new double[x.length];
    addScaled(x, factor, y, sum);
    return sum;
  }

  /** Sets outᵢ = xᵢ·yᵢ. */
  public static void multiply(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * y[i];
    }
  }

  /** Adds factor·xᵢ² to each sum. */
  public static void addSquares(double factor, double[] x, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * x[i] * x[i];
    }
  }

  /** Returns the sum of squares of each of a matrix's columns. */
  public static double[] squaresOfColumns(double[][] rows, int columns) {
    double[] squares = new double[columns];
    for (double[] row : rows) {
      addSquares(1, row, squares);
    }
    return squares;
  }

  /** Returns Σ xᵢyᵢ. */
  public static double dot(double[] x, double[] y) {
    return dot(x, y, 0, x.length);
  }

  /**
   * Returns Σ xᵢyᵢ over a stretch. Four partial sums keep the processor from waiting on each
   * addition.
   */
  public static double dot(double[] x, double[] y, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns Σ wᵢxᵢyᵢ. */
  public static double dot(double[] w, double[] x, double[] y) {
    return dot(w, x, y, 0, x.length);
  }

  /** Returns Σ wᵢxᵢyᵢ over a stretch. */
  public static double dot(double[] w, double[] x, double[] y, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i < to - 1; i += 2) {
      even += w[i] * x[i] * y[i];
      odd += w[i + 1] * x[i + 1] * y[i + 1];
    }
    return even + odd + (i < to ? w[i] * x[i] * y[i] : 0);
  }

  /**
   * Returns the root of x's square in an inner product, and rescales if that has left the range.
   */
  public static double root(
      double square, double[] x, ToDoubleBiFunction<double[], double[]> product) {
    double largest = square < Double.MIN_NORMAL || Double.isInfinite(square) ? maxAbs(x) : 0;
    if (largest == 0 || !Double.isFinite(largest)) {
      return Math.sqrt(square);
    }
    double[] scaled = Arrays.stream(x).map(value -> value / largest).toArray();
    return largest * Math.sqrt(product.applyAsDouble(scaled, scaled));
  }

  /** Returns the largest magnitude, or NaN if there is one. */
  public static double maxAbs(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Returns the index of the first NaN or infinity, or −1. */
  public static int firstNotFinite(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i])) {
        return i;
      }
    }
    return -1;
  }
}
