package org.dsm.monotone.operator.quadrature;

/**
 * Sums an integral over shells that halve toward a singular point, and extrapolates the rest.
 *
 * <p>Near a power or a logarithm plus a smooth function, shell k holds A·rᵏ + B·bᵏ, where b is the
 * ratio for a constant integrand. Three shells give r and so the whole tail, for any strength of
 * singularity; r ≥ 1 means that the integral does not exist.
 */
final class Shells {
  static final int MOST = 24;

  private static final int FEWEST = 3;

  /** Closer than this part of the coordinate, rounding spoils a difference of two coordinates. */
  private static final double CLOSEST = 1e-7;

  private static final double LARGEST_RATIO = 0.9995;
  private static final double NOISE = 1e-6;
  private static final double SIGNIFICANT = 1e-4;

  private Shells() {}

  /** Returns how many shells to take, over a length, toward a point with that coordinate. */
  static int count(double length, double coordinate) {
    int resolved = Math.getExponent(length / (CLOSEST * coordinate));
    return Math.max(FEWEST, Math.min(MOST, resolved));
  }

  /** Returns the sum of all shells, the first few being given, or infinity if it diverges. */
  static double sum(double[] shells, int count, double regularRatio) {
    double sum = 0;
    double size = 0;
    for (int k = 0; k < count; k++) {
      sum += shells[k];
      size += Math.abs(shells[k]);
    }
    double last = shells[count - 1];
    double singular = last - regularRatio * shells[count - 2];
    double ratio = singular / (shells[count - 2] - regularRatio * shells[count - 3]);
    if (ratio >= LARGEST_RATIO && Math.abs(singular) > SIGNIFICANT * size) {
      return Double.POSITIVE_INFINITY;
    }
    boolean decays =
        ratio > 0 && ratio < LARGEST_RATIO && Math.abs(singular) > NOISE * Math.abs(last);
    double singularTail = decays ? singular * ratio / (1 - ratio) : 0;
    return sum + (regularRatio * last + singularTail) / (1 - regularRatio);
  }
}
