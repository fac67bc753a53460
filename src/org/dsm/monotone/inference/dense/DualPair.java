package org.dsm.monotone.inference.dense;

import java.util.Arrays;

/**
 * A function, and the z of which it is the covariance's image, so that ⟨z, values⟩ is its squared
 * norm.
 */
record DualPair(double[] values, double[] dual) {
  DualPair towards(DualPair target, double share) {
    return new DualPair(mix(values, target.values, share), mix(dual, target.dual, share));
  }

  private static double[] mix(double[] from, double[] to, double share) {
    double[] mixed = new double[from.length];
    Arrays.setAll(mixed, i -> from[i] + share * (to[i] - from[i]));
    return mixed;
  }
}
