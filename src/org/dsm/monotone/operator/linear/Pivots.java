package org.dsm.monotone.operator.linear;

/** The search for a pivot in Gaussian elimination. */
public final class Pivots {
  private Pivots() {}

  /** Returns where the magnitude is largest, or 0 if all values are 0. */
  public static int largestAt(double[] values) {
    int best = 0;
    double size = 0;
    for (int k = 0; k < values.length; k++) {
      if (Math.abs(values[k]) > size) {
        size = Math.abs(values[k]);
        best = k;
      }
    }
    return best;
  }
}
