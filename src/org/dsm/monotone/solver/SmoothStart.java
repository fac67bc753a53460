package org.dsm.monotone.solver;

import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Smoothness;

/**
 * A start for an ill-posed equation with exact data. Plain steps build u from what the adjoint
 * gives, so where that is 0, as at the ends under a Green's function, they creep. Steps in a smooth
 * space do not, but they creep at a jump. A short race between the two decides.
 */
public final class SmoothStart {
  private static final Smoothness SMOOTH = new Smoothness(0.5, 1, Envelope.FLAT);
  private static final int STEPS = 100;

  /** The steps of the race times the nodes: a moment's work. */
  private static final int EFFORT = 2_000_000;

  /** A residual that is this share of the first is all rounding. */
  private static final double SOLVED = 1e-10;

  private SmoothStart() {}

  /** Returns the problem from where the smooth steps end, if they get further than plain ones. */
  public static Problem of(Problem problem) {
    double level = SOLVED * new Iterate(problem, Smoothness.NONE).residual();
    long steps = Math.min(STEPS, EFFORT / problem.grid().size());
    Termination plain = PlainDescent.from(problem.start(), level, problem, steps);
    if (plain.residual() <= level) {
      return problem;
    }
    Method method =
        new Conjugate(
            new LeastSquares(new Iterate(problem, SMOOTH)), Schedule.given(0, 0, 1), level);
    Termination smooth = Solver.run(method, Stopping.at(level, steps), Observer.NONE);
    return smooth.residual() < plain.residual() ? problem.startingAt(smooth.u()) : problem;
  }
}
