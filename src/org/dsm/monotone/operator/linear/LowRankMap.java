package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * Σₖ pₖqₖᵀ, applied by its r pairs of factors in O(rN). It takes a stretch of nodes at a time, so
 * that the vector stays in the cache while the factors pass by.
 */
public final class LowRankMap implements LinearMap {
  private static final int STRETCH = 1 << 14;

  private final double[][] left;
  private final double[][] right;
  private final int workers;

  /** For each stretch, the factors' products with the vector. */
  private final double[][] partialSums;

  private final double[] sums;

  /** Creates the map. The size is the larger of its numbers of rows and columns. */
  public LowRankMap(List<double[]> left, List<double[]> right, int size) {
    this.left = left.toArray(double[][]::new);
    this.right = right.toArray(double[][]::new);
    workers = Parallel.workers((long) left.size() * size);
    partialSums = new double[(size + STRETCH - 1) / STRETCH][left.size()];
    sums = new double[left.size()];
  }

  @Override
  public void apply(double[] in, double[] out) {
    multiply(left, right, in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    multiply(right, left, in, out);
  }

  private void multiply(double[][] p, double[][] q, double[] in, double[] out) {
    Parallel.share(workers, in.length, STRETCH, (worker, from) -> project(q, from, in));
    Arrays.fill(sums, 0);
    for (int from = 0; from < in.length; from += STRETCH) {
      Vectors.addScaled(sums, 1, partialSums[from / STRETCH], sums);
    }
    Parallel.share(workers, out.length, STRETCH, (worker, from) -> combine(p, from, out));
  }

  private void project(double[][] q, int from, double[] in) {
    int to = Math.min(in.length, from + STRETCH);
    for (int k = 0; k < q.length; k += FourRows.COUNT) {
      FourRows.multiply(q, k, from, to, in, partialSums[from / STRETCH]);
    }
  }

  private void combine(double[][] p, int from, double[] out) {
    int to = Math.min(out.length, from + STRETCH);
    Arrays.fill(out, from, to, 0);
    for (int k = 0; k < p.length; k += FourRows.COUNT) {
      FourRows.addTransposed(p, k, from, to, sums, out);
    }
  }
}
