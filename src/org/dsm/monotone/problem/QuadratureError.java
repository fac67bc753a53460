package org.dsm.monotone.problem;

import java.util.Optional;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.solver.Conjugate;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.Observer;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Solver;
import org.dsm.monotone.solver.Stopping;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Vectors;

/**
 * How far exact data lies from what the discrete operator can produce. A rough solution is put
 * through F on this grid and on one twice as fine; the difference is most of the error.
 */
final class QuadratureError {
  /** On larger grids the error is below any tolerance, and a finer copy would be costly. */
  private static final int MOST_NODES = 100_000;

  private static final int ROUGH_STEPS = 20;
  private static final double SAFETY = 2;

  /**
   * Quadrature errors are smooth, so up to this multiple of the noise they only bias u a little.
   */
  private static final double HARMLESS = 300;

  private static final double NEAR_NOISE = 10;
  private static final double MOST_ROUGHENING = 2;

  private QuadratureError() {}

  /**
   * Returns whether a run must stop at this error and not at a far lower noise level. It need not
   * if the solution stays as calm on the way there: then the error only shifts it.
   */
  static boolean drowns(double noise, double error, Problem problem) {
    if (error <= HARMLESS * noise) {
      return false;
    }
    Iterate early = PlainDescent.to(error, problem, Observer.NONE);
    Iterate late = PlainDescent.to(noise, problem, Observer.NONE);
    return !(late.residual() < NEAR_NOISE * noise
        && PlainDescent.roughness(late) < MOST_ROUGHENING * PlainDescent.roughness(early));
  }

  /** Returns the level in the residual's norm, or 0 if it cannot be told or does not matter. */
  static double of(InverseProblem posed, Problem problem) {
    Grid grid = posed.grid();
    double size = problem.norm().of(grid, posed.data());
    if (grid.size() > MOST_NODES || posed.noise().delta() > 1e-3 * size) {
      return 0;
    }
    Optional<Operator> finer = posed.model().resampled().apply(2 * posed.model().longestAxis() - 1);
    if (finer.isEmpty()) {
      return 0;
    }
    double level = 1e-3 * size;
    Method rough = Conjugate.unregularized(problem, level);
    double[] u = Solver.run(rough, Stopping.at(level, ROUGH_STEPS), Observer.NONE).u();
    Grid fine = finer.get().grid();
    double[] refined = finer.get().linearize(Resampling.onto(fine, grid, u)).value();
    double[] difference = Resampling.onto(grid, fine, refined);
    Vectors.addScaled(difference, -1, problem.operator().linearize(u).value(), difference);
    double error = SAFETY * problem.norm().of(grid, difference);
    // A grid that is far too coarse has its own warning, and no level to stop at.
    return error < 0.05 * size ? error : 0;
  }
}
