package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.space.Vectors;

/** Σₖ pₖqₖᵀ, applied by its r pairs of factors in O(rN). */
public final class LowRankMap implements LinearMap {
  private final List<double[]> left;
  private final List<double[]> right;

  public LowRankMap(List<double[]> left, List<double[]> right) {
    this.left = left;
    this.right = right;
  }

  @Override
  public void apply(double[] in, double[] out) {
    multiply(left, right, in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    multiply(right, left, in, out);
  }

  private static void multiply(List<double[]> p, List<double[]> q, double[] in, double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < p.size(); k++) {
      Vectors.addScaled(out, Vectors.dot(q.get(k), in), p.get(k), out);
    }
  }
}
