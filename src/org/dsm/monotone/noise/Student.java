package org.dsm.monotone.noise;

import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** Student's distribution, which allows for a deviation that is itself estimated. */
public final class Student {
  private Student() {}

  /** Returns the size that is exceeded with some chance. The freedom may be infinite. */
  public static double quantile(double chance, double freedom) {
    double low = Math.sqrt(2) * InverseErfc.value(chance);
    double high = Double.isFinite(freedom) ? 1e12 : low;
    while (high > (1 + 1e-9) * low) {
      double size = Math.sqrt(low * high);
      if (RegularizedBeta.value(freedom / (freedom + size * size), freedom / 2, 0.5) > chance) {
        low = size;
      } else {
        high = size;
      }
    }
    return high;
  }
}
