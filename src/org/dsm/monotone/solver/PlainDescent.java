package org.dsm.monotone.solver;

import org.dsm.monotone.prior.Smoothness;

/** A short trial run, which gives a rough solution to work from. */
public final class PlainDescent {
  private PlainDescent() {}

  /** Returns where plain least-squares steps from the start end on their way to a residual. */
  public static double[] to(double level, Problem problem) {
    return to(level, problem, Math.max(30, Math.min(300, 10_000_000 / problem.grid().size())));
  }

  /** Returns the same after at most so many steps. */
  public static double[] to(double level, Problem problem, long steps) {
    return from(problem.start(), level, problem, steps).u();
  }

  /** Returns how such steps from another point end. */
  public static Termination from(double[] u, double level, Problem problem, long steps) {
    Iterate iterate = new Iterate(problem, Smoothness.NONE);
    iterate.moveTo(u);
    Method plain = new Conjugate(new LeastSquares(iterate), Schedule.given(0, 0, 1), level);
    Termination end = Solver.run(plain, Stopping.at(level, steps), Observer.NONE);
    problem.operator().checkCancelled();
    return end;
  }
}
