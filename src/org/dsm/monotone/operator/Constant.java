package org.dsm.monotone.operator;

/**
 * A number in F that is fitted together with u. The limits may be infinite.
 *
 * @param sigma the standard deviation to which the start is known beforehand, or infinity
 */
public record Constant(String name, double start, double lower, double upper, double sigma) {
  /** Makes one of which nothing is known but its limits. */
  public Constant(String name, double start, double lower, double upper) {
    this(name, start, lower, upper, Double.POSITIVE_INFINITY);
  }

  public boolean isKnownRoughly() {
    return Double.isFinite(sigma);
  }
}
