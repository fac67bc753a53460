package org.dsm.monotone.operator.linear;

import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.space.Vectors;

/** K·diag(w): a kernel's values, applied after the quadrature weights. */
public final class WeightedMap implements LinearMap {
  private final LinearMap kernel;
  private final double[] weights;
  private final double[] weighted;

  public WeightedMap(LinearMap kernel, double[] weights) {
    this.kernel = kernel;
    this.weights = weights;
    weighted = new double[weights.length];
  }

  @Override
  public void apply(double[] in, double[] out) {
    Vectors.multiply(weights, in, weighted);
    kernel.apply(weighted, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    kernel.applyTransposed(in, out);
    Vectors.multiply(weights, out, out);
  }
}
