package org.dsm.monotone.solver;

import java.util.Arrays;

/** The interval in which every value of the solution must lie. */
public record Bounds(double lower, double upper) {
  public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public boolean isNone() {
    return equals(NONE);
  }

  /** Returns whether any value lies on a bound. */
  public boolean touch(double[] u) {
    return Arrays.stream(u).anyMatch(value -> value <= lower || value >= upper);
  }

  public void clip(double[] u, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.min(upper, Math.max(lower, u[i]));
    }
  }

  /** Zeroes each entry along which a step of the given sign would leave the interval. */
  void block(double[] u, double sign, double[] direction) {
    for (int i = 0; i < u.length; i++) {
      double move = sign * direction[i];
      if (move < 0 ? u[i] <= lower : u[i] >= upper) {
        direction[i] = 0;
      }
    }
  }
}
