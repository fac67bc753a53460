package org.dsm.monotone.solver;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Vectors;

/** Solves a well-posed equation again on another grid, from the solution that it has. */
public final class SecondSolve {
  private SecondSolve() {}

  /**
   * Returns the problem on another grid, with a solution as its start.
   *
   * @param data as the other operator must match it
   */
  public static Problem posed(Problem problem, double[] u, Operator other, double[] data) {
    UnaryOperator<double[]> carried =
        values -> Resampling.onto(other.grid().unwarped(), problem.grid().unwarped(), values);
    Bounds bounds = problem.bounds().carried(carried);
    double[] start = carried.apply(u);
    bounds.clip(start, start);
    return new Problem(problem.operator().countingToo(other), data, start, bounds, problem.norm());
  }

  /** Returns its root to a few digits, if one is found. */
  public static Optional<double[]> root(Problem problem, Supplier<Optional<double[]>> guess) {
    return Vectors.firstNotFinite(problem.misfit(problem.start())) >= 0
        ? Optional.empty()
        : RootSearch.roughly(new Iterate(problem.withObstacles(), Smoothness.NONE), guess);
  }
}
