package org.dsm.monotone.inference.iterative;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/**
 * The variance at each node of a large problem, if F′ is taken for a filter near that node. Its
 * strength there is measured by how much noise F′* lets through to the node.
 */
final class LocalVariances {
  private static final int PROBES = 4;

  /**
   * The probes' noise is averaged over this many nodes to each side, in all dimensions together.
   */
  private static final double NEIGHBOURS = 16;

  /** Ratios are tabulated in factors of two, up to a million each way. */
  private static final int OCTAVES = 20;

  static final double WEAKEST = Math.scalb(1.0, -OCTAVES);

  private LocalVariances() {}

  /** Returns about the diagonal of F′*F′, averaged over at least a part of each axis. */
  static double[] strengths(Problem problem, double[] u, double length) {
    Grid grid = problem.grid();
    Linearization at = problem.operator().linearize(u);
    SplittableRandom random = new SplittableRandom(1);
    double[] probe = problem.newData();
    double[] image = problem.newVector();
    double[] squares = problem.newVector();
    double[] weights = problem.range().weights();
    for (int count = 0; count < PROBES; count++) {
      Arrays.setAll(probe, i -> (random.nextBoolean() ? 1 : -1) / Math.sqrt(weights[i]));
      at.applyAdjoint(probe, image);
      for (int i = 0; i < image.length; i++) {
        squares[i] += grid.weights()[i] * image[i] * image[i] / PROBES;
      }
    }
    int longest = grid.axes().stream().mapToInt(Axis::size).max().orElseThrow();
    double reach = Math.pow(NEIGHBOURS, 1.0 / grid.dimensions()) / longest;
    return Covariance.averaged(grid, Math.max(reach, length), squares);
  }

  /** Returns a positive function of a ratio as a table, since it is wanted at every node. */
  static DoubleUnaryOperator tabulated(DoubleUnaryOperator function) {
    double[] logarithms = new double[2 * OCTAVES + 1];
    Arrays.setAll(logarithms, k -> Math.log(function.applyAsDouble(Math.scalb(WEAKEST, k))));
    return ratio -> {
      double place = ratio > WEAKEST ? OCTAVES + Math.log(ratio) / Math.log(2) : 0;
      int k = (int) Math.min(place, logarithms.length - 2);
      return Math.exp(logarithms[k] + Math.min(1, place - k) * (logarithms[k + 1] - logarithms[k]));
    };
  }
}
