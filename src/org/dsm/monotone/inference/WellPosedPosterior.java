package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.ShiftedSolver;
import org.dsm.monotone.space.Vectors;

/**
 * The errors of a well-posed equation's solution, which needs no prior: F′⁻¹ carries the noise to
 * u, and with it the misfit that the run has left.
 */
final class WellPosedPosterior implements Posterior {

  private static final double TOLERANCE = 1e-2;

  private final Problem problem;
  private final double[] u;
  private final double sigma;
  private final ShiftedSolver solver;
  private final double shift;
  private final double[] left;

  WellPosedPosterior(Problem problem, double[] u, double sigma) {
    this.problem = problem;
    this.u = u;
    this.sigma = sigma;
    solver = new ShiftedSolver(problem.operator());
    // As in damped Newton steps, a slight shift keeps a singular F′ from doing harm.
    shift =
        1e-8
            * problem.grid().norm(problem.data())
            / Math.max(Double.MIN_NORMAL, problem.grid().norm(u));
    left = response(problem.misfit(u));
  }

  @Override
  public double[] variances() {
    return variancesOfDraws();
  }

  /** No constant is fitted beside such an equation, whose solution would make up for any. */
  @Override
  public double variance(double[] functional) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] error(int index) {
    SplittableRandom random = new SplittableRandom(index);
    double[] noise = problem.newData();
    Arrays.setAll(noise, i -> sigma * random.nextGaussian());
    return Vectors.sum(response(noise), -1, left);
  }

  @Override
  public double[] response(double[] change) {
    double[] response = problem.newVector();
    solver.solve(problem.operator().linearize(u), shift, change, TOLERANCE, response);
    return response;
  }
}
