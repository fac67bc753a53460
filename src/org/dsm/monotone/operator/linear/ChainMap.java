package org.dsm.monotone.operator.linear;

import org.dsm.monotone.linalg.LinearMap;

/** One square map after another. */
public final class ChainMap implements LinearMap {
  private final LinearMap first;
  private final LinearMap second;
  private final double[] between;

  public ChainMap(LinearMap first, LinearMap second, int size) {
    this.first = first;
    this.second = second;
    between = new double[size];
  }

  @Override
  public void apply(double[] in, double[] out) {
    first.apply(in, between);
    second.apply(between, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    second.applyTransposed(in, between);
    first.applyTransposed(between, out);
  }
}
