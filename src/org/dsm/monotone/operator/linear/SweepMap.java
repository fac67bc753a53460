package org.dsm.monotone.operator.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.space.Parallel;

/**
 * A semiseparable matrix: a diagonal plus triangles with entries pᵢ·qⱼ·Π dₖ, the product running
 * over the cells between nodes i and j. Each triangle is one running sum, s ← d·(s + qⱼvⱼ), so a
 * product costs O(N). Keeping exp(−c·|x − y|) as the factors d, rather than as exp(−cx)·exp(cy), is
 * what keeps it from overflowing.
 */
public final class SweepMap implements LinearMap {
  /** Sums are cut off here, before they decay into the subnormal numbers, which are slow. */
  private static final double NEGLIGIBLE = 1e-290;

  /** The cells between two such cuts. */
  private static final int STRETCH = 512;

  /** Roughly the multiplications for each node. */
  private static final int WORK = 8;

  /**
   * One triangle. An array of length 1 stands for that value everywhere.
   *
   * @param below whether it lies below the diagonal
   * @param decay the factor for the cell between nodes k and k + 1
   */
  public record Triangle(boolean below, double[] p, double[] q, double[] decay) {}

  private final double[] diagonal;
  private final List<Sweep> forward = new ArrayList<>();
  private final List<Sweep> transposed = new ArrayList<>();

  private final double[] sums;

  public SweepMap(double[] diagonal, List<Triangle> triangles) {
    sums = new double[triangles.size()];
    this.diagonal = diagonal;
    for (Triangle triangle : triangles) {
      forward.add(new Sweep(triangle.below, triangle.p, triangle.q, triangle.decay));
      transposed.add(new Sweep(!triangle.below, triangle.q, triangle.p, triangle.decay));
    }
  }

  @Override
  public void apply(double[] in, double[] out) {
    multiply(forward, in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    multiply(transposed, in, out);
  }

  /** The sweeps up and down start in opposite halves and then swap, so two threads never meet. */
  private void multiply(List<Sweep> sweeps, double[] in, double[] out) {
    Arrays.fill(sums, 0);
    if (Parallel.parts((long) WORK * in.length) > 1) {
      Parallel.run(2, side -> half(sweeps, side == 0, true, in, out));
      Parallel.run(2, side -> half(sweeps, side == 0, false, in, out));
    } else {
      half(sweeps, true, true, in, out);
      half(sweeps, false, true, in, out);
      half(sweeps, true, false, in, out);
      half(sweeps, false, false, in, out);
    }
  }

  /** Takes the sweeps of one direction through their first or second half, stretch by stretch. */
  private void half(List<Sweep> sweeps, boolean upward, boolean first, double[] in, double[] out) {
    int middle = in.length / 2;
    int start = upward == first ? 0 : middle;
    int end = upward == first ? middle : in.length;
    for (int done = 0; done < end - start; done += STRETCH) {
      int from = upward ? start + done : Math.max(start, end - done - STRETCH);
      int to = upward ? Math.min(end, from + STRETCH) : end - done;
      if (first) {
        onDiagonal(from, to, in, out);
      }
      for (int k = 0; k < sweeps.size(); k++) {
        Sweep sweep = sweeps.get(k);
        if (sweep.upward == upward) {
          double sum =
              upward
                  ? sweep.up(Math.max(0, from - 1), to - 1, sums[k], in, out)
                  : sweep.down(from, Math.min(to, in.length - 1), sums[k], in, out);
          sums[k] = Math.abs(sum) < NEGLIGIBLE ? 0 : sum;
        }
      }
    }
  }

  private void onDiagonal(int from, int to, double[] in, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] = diagonal[i] * in[i];
    }
  }

  /**
   * Carries a running sum across a range of cells. Each step waits for the last, so two cells are
   * crossed at once: only one product and one sum then lie between a value and the next but one.
   */
  private record Sweep(boolean upward, double[] p, double[] q, double[] decay) {
    double up(int from, int to, double start, double[] in, double[] out) {
      double sum = start;
      int cell = from;
      for (; cell + 1 < to; cell += 2) {
        double first = at(decay, cell);
        double second = at(decay, cell + 1);
        double gained = first * at(q, cell) * in[cell];
        out[cell + 1] += at(p, cell + 1) * (first * sum + gained);
        sum = first * second * sum + second * (gained + at(q, cell + 1) * in[cell + 1]);
        out[cell + 2] += at(p, cell + 2) * sum;
      }
      if (cell < to) {
        sum = at(decay, cell) * (sum + at(q, cell) * in[cell]);
        out[to] += at(p, to) * sum;
      }
      return sum;
    }

    double down(int from, int to, double start, double[] in, double[] out) {
      double sum = start;
      int node = to;
      for (; node - 1 > from; node -= 2) {
        double first = at(decay, node - 1);
        double second = at(decay, node - 2);
        double gained = first * at(q, node) * in[node];
        out[node - 1] += at(p, node - 1) * (first * sum + gained);
        sum = first * second * sum + second * (gained + at(q, node - 1) * in[node - 1]);
        out[node - 2] += at(p, node - 2) * sum;
      }
      if (node > from) {
        sum = at(decay, from) * (sum + at(q, node) * in[node]);
        out[from] += at(p, from) * sum;
      }
      return sum;
    }

    private static double at(double[] values, int index) {
      return values[values.length == 1 ? 0 : index];
    }
  }
}
