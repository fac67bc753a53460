package org.dsm.monotone.operator.linear;

import java.util.List;
import org.dsm.monotone.space.Vectors;

/**
 * A semiseparable matrix: a diagonal plus triangles with entries pᵢ·qⱼ·Π dₖ, the product running
 * over the cells between nodes i and j. Each triangle is one running sum, s ← d·(s + qⱼvⱼ), so a
 * product costs O(N). Keeping exp(−c·|x − y|) as the factors d, rather than as exp(−cx)·exp(cy), is
 * what keeps it from overflowing.
 */
public final class SweepMap implements LinearMap {
  /** Sums are cut off here, before they decay into the subnormal numbers, which are slow. */
  private static final double NEGLIGIBLE = 1e-290;

  /**
   * One triangle. An array of length 1 stands for that value everywhere.
   *
   * @param below whether it lies below the diagonal
   * @param decay the factor for the cell between nodes k and k + 1
   */
  public record Triangle(boolean below, double[] p, double[] q, double[] decay) {}

  private final double[] diagonal;
  private final List<Triangle> triangles;

  public SweepMap(double[] diagonal, List<Triangle> triangles) {
    this.diagonal = diagonal;
    this.triangles = triangles;
  }

  @Override
  public void apply(double[] in, double[] out) {
    Vectors.multiply(diagonal, in, out);
    for (int k = 0; k < triangles.size(); k++) {
      Triangle triangle = triangles.get(k);
      sweep(triangle.below, triangle.p, triangle.q, triangle.decay, in, out);
    }
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    Vectors.multiply(diagonal, in, out);
    for (int k = 0; k < triangles.size(); k++) {
      Triangle triangle = triangles.get(k);
      sweep(!triangle.below, triangle.q, triangle.p, triangle.decay, in, out);
    }
  }

  private static void sweep(
      boolean upward, double[] p, double[] q, double[] decay, double[] in, double[] out) {
    int maskP = mask(p);
    int maskQ = mask(q);
    int maskDecay = mask(decay);
    int step = upward ? 1 : -1;
    int cellOffset = upward ? 0 : -1;
    int from = upward ? 0 : in.length - 1;
    double sum = 0;
    for (int count = 1; count < in.length; count++) {
      sum = decay[(from + cellOffset) & maskDecay] * (sum + q[from & maskQ] * in[from]);
      if (Math.abs(sum) < NEGLIGIBLE) {
        sum = 0;
      }
      from += step;
      out[from] += p[from & maskP] * sum;
    }
  }

  private static int mask(double[] values) {
    return values.length == 1 ? 0 : -1;
  }
}
