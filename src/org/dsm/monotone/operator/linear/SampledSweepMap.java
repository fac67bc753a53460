package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.space.Vectors;

/**
 * Running sums over the nodes, s ← d·s + qⱼvⱼ + rⱼvⱼ₊₁, each read by every sample at a node of its
 * own and multiplied by that sample's p. A product costs O(M + N) for each sum, in any order of
 * samples.
 */
public final class SampledSweepMap implements LinearMap {
  /** Sums are cut off here, before they decay into the subnormal numbers, which are slow. */
  private static final double NEGLIGIBLE = 1e-290;

  /**
   * One running sum.
   *
   * @param r empty unless the sum runs over cells, each of which has two nodes
   * @param decay the factor for the cell between nodes k and k + 1
   * @param nodes where each sample reads the sum, which includes that node
   */
  public record Sweep(
      boolean upward, double[] q, double[] r, double[] decay, int[] nodes, double[] p) {}

  private final List<Sweep> sweeps;
  private final double[] sums;

  public SampledSweepMap(List<Sweep> sweeps, int nodes) {
    this.sweeps = List.copyOf(sweeps);
    sums = new double[nodes];
  }

  @Override
  public void apply(double[] in, double[] out) {
    Arrays.fill(out, 0);
    for (Sweep sweep : sweeps) {
      Vectors.multiply(sweep.q, in, sums);
      for (int j = 1; j < sweep.r.length; j++) {
        sums[j - 1] += sweep.r[j - 1] * in[j];
      }
      accumulate(sweep.upward, sweep.decay);
      for (int i = 0; i < out.length; i++) {
        out[i] += sweep.p[i] * sums[sweep.nodes[i]];
      }
    }
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    Arrays.fill(out, 0);
    for (Sweep sweep : sweeps) {
      Arrays.fill(sums, 0);
      for (int i = 0; i < in.length; i++) {
        sums[sweep.nodes[i]] += sweep.p[i] * in[i];
      }
      accumulate(!sweep.upward, sweep.decay);
      for (int j = 0; j < out.length; j++) {
        out[j] += sweep.q[j] * sums[j];
      }
      for (int j = 1; j < sweep.r.length; j++) {
        out[j] += sweep.r[j - 1] * sums[j - 1];
      }
    }
  }

  private void accumulate(boolean upward, double[] decay) {
    for (int step = 0; step < decay.length; step++) {
      int cell = upward ? step : decay.length - 1 - step;
      double carried = decay[cell] * sums[upward ? cell : cell + 1];
      sums[upward ? cell + 1 : cell] += Math.abs(carried) < NEGLIGIBLE ? 0 : carried;
    }
  }
}
