package org.dsm.monotone.operator.linear;

import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.space.Vectors;

/** diag(p)·A: a map followed by a factor at each node. */
public final class ScaledMap implements LinearMap {
  private final LinearMap inner;
  private final double[] factors;
  private final double[] scaled;

  public ScaledMap(LinearMap inner, double[] factors) {
    this.inner = inner;
    this.factors = factors;
    scaled = new double[factors.length];
  }

  @Override
  public void apply(double[] in, double[] out) {
    inner.apply(in, out);
    Vectors.multiply(factors, out, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    Vectors.multiply(factors, in, scaled);
    inner.applyTransposed(scaled, out);
  }
}
