package org.dsm.monotone.operator.linear;

/**
 * Products with up to four neighbouring rows of a matrix, between two columns. Four at once pass
 * over the vector a quarter as often, and keep four sums and four streams from memory in flight.
 */
public final class FourRows {
  public static final int COUNT = 4;

  private FourRows() {}

  /** Sets out[row] to the product of that row with a vector, for the rows from the first on. */
  public static void multiply(
      double[][] rows, int first, int from, int to, double[] in, double[] out) {
    int last = Math.min(rows.length, first + COUNT) - 1;
    double[] a = rows[first];
    double[] b = rows[Math.min(first + 1, last)];
    double[] c = rows[Math.min(first + 2, last)];
    double[] d = rows[last];
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int j = from; j < to; j++) {
      double value = in[j];
      sumA += a[j] * value;
      sumB += b[j] * value;
      sumC += c[j] * value;
      sumD += d[j] * value;
    }
    out[first] = sumA;
    out[Math.min(first + 1, last)] = sumB;
    out[Math.min(first + 2, last)] = sumC;
    out[last] = sumD;
  }

  /** Adds in[row] times that row to out, for the rows from the first on. */
  public static void addTransposed(
      double[][] rows, int first, int from, int to, double[] in, double[] out) {
    int last = Math.min(rows.length, first + COUNT) - 1;
    double[] a = rows[first];
    double[] b = rows[Math.min(first + 1, last)];
    double[] c = rows[Math.min(first + 2, last)];
    double[] d = rows[last];
    double byA = in[first];
    double byB = first + 1 <= last ? in[first + 1] : 0;
    double byC = first + 2 <= last ? in[first + 2] : 0;
    double byD = first + 3 <= last ? in[first + 3] : 0;
    for (int j = from; j < to; j++) {
      out[j] += (byA * a[j] + byB * b[j]) + (byC * c[j] + byD * d[j]);
    }
  }
}
