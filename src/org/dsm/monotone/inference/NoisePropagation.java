package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.ShiftedSolver;
import org.dsm.monotone.space.Vectors;

/**
 * The errors of a well-posed equation's solution, which needs no prior: F′⁻¹ carries the noise to
 * u, and with it the misfit that the run has left.
 */
final class NoisePropagation {
  private static final int DRAWS = 16;

  /** Student's quantile for so few draws, over the normal one, squared. */
  private static final double FEW_DRAWS = 1.17;

  private static final double TOLERANCE = 1e-2;

  private NoisePropagation() {}

  static double[] variances(Problem problem, double[] u, double sigma) {
    double[] misfit = problem.misfit(u);
    Linearization at = problem.operator().linearize(u);
    ShiftedSolver solver = new ShiftedSolver(problem.operator());
    // As in damped Newton steps, a slight shift keeps a singular F′ from doing harm.
    double shift =
        1e-8
            * problem.grid().norm(problem.data())
            / Math.max(Double.MIN_NORMAL, problem.grid().norm(u));
    double[] error = problem.newVector();
    double[] variances = problem.newVector();
    solver.solve(at, shift, misfit, TOLERANCE, error);
    Vectors.multiply(error, error, variances);
    SplittableRandom random = new SplittableRandom(1);
    for (int draw = 0; draw < DRAWS; draw++) {
      Arrays.setAll(misfit, i -> sigma * random.nextGaussian());
      solver.solve(at, shift, misfit, TOLERANCE, error);
      Arrays.setAll(variances, i -> variances[i] + FEW_DRAWS * error[i] * error[i] / DRAWS);
    }
    return variances;
  }
}
