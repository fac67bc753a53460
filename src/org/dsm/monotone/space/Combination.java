package org.dsm.monotone.space;

/**
 * Adds multiples of many vectors to one. Four at a time go through the processor's vector
 * instructions, which spares most of the reading and writing of the sum.
 */
public final class Combination {
  private Combination() {}

  /** Adds Σ factorsₖ·vectorsₖ over the first so many of the vectors. */
  public static void add(double[] sum, double[] factors, double[][] vectors, int count) {
    add(sum, 0, sum.length, factors, vectors, count);
  }

  /** Does the same for a stretch of the entries. */
  public static void add(
      double[] sum, int from, int to, double[] factors, double[][] vectors, int count) {
    int k = 0;
    for (; k + 3 < count; k += 4) {
      addFour(sum, from, to, factors, vectors, k);
    }
    for (; k < count; k++) {
      addOne(sum, from, to, factors[k], vectors[k]);
    }
  }

  private static void addFour(
      double[] sum, int from, int to, double[] factors, double[][] vectors, int k) {
    double a = factors[k];
    double b = factors[k + 1];
    double c = factors[k + 2];
    double d = factors[k + 3];
    double[] w = vectors[k];
    double[] x = vectors[k + 1];
    double[] y = vectors[k + 2];
    double[] z = vectors[k + 3];
    for (int i = from; i < to; i++) {
      sum[i] += (a * w[i] + b * x[i]) + (c * y[i] + d * z[i]);
    }
  }

  private static void addOne(double[] sum, int from, int to, double factor, double[] x) {
    for (int i = from; i < to; i++) {
      sum[i] += factor * x[i];
    }
  }
}
