package org.dsm.monotone.solver;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Single nodes at which the kernel is 0, as a Green's function is at its ends. No equation holds
 * their values, which mean nothing to an integral, so the solution is continued into them.
 */
public final class UnseenNodes {
  /** A fast form leaves this share of the largest column in one that is 0. */
  private static final double ROUNDING = 1e-13;

  private UnseenNodes() {}

  /** Returns a solution with those nodes on the line through their two nearest neighbours. */
  public static double[] filled(Problem problem, double[] u) {
    double[] probe = new SplittableRandom(1).doubles(problem.data().length, 1, 2).toArray();
    double[] reach = problem.newVector();
    problem.operator().linearize(u).applyAdjoint(probe, reach);
    double floor = ROUNDING * Vectors.maxAbs(reach);
    BitSet unseen = new BitSet();
    IntStream.range(0, u.length).filter(i -> Math.abs(reach[i]) <= floor).forEach(unseen::set);
    if (unseen.isEmpty()) {
      return u;
    }
    Grid grid = problem.grid();
    double[] filled = u.clone();
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      double[] nodes = grid.axis(axis).unwarped().nodes();
      int stride = axis == grid.dimensions() - 1 ? 1 : grid.columns();
      for (int index : nodes.length < 3 ? new int[0] : unseen.stream().toArray()) {
        int node = index / stride % nodes.length;
        int one = node == 0 ? 1 : -1;
        int other = node == 0 ? 2 : node == nodes.length - 1 ? -2 : 1;
        if (!unseen.get(index + one * stride) && !unseen.get(index + other * stride)) {
          double share =
              (nodes[node] - nodes[node + one]) / (nodes[node + other] - nodes[node + one]);
          filled[index] =
              (1 - share) * filled[index + one * stride] + share * filled[index + other * stride];
          unseen.clear(index);
        }
      }
    }
    problem.bounds().clip(filled, filled);
    // A nonlinear F may only be flat at this value.
    double[] misfit = problem.misfit(u);
    double change = problem.range().distance(problem.misfit(filled), misfit);
    return change <= problem.range().norm(misfit) + ROUNDING * problem.range().norm(problem.data())
        ? filled
        : u;
  }
}
