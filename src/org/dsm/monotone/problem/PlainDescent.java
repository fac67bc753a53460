package org.dsm.monotone.problem;

import org.dsm.monotone.solver.Conjugate;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.Observer;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Solver;
import org.dsm.monotone.solver.Stopping;
import org.dsm.monotone.space.Grid;

/** A short trial run, which shows what fitting the data to some level does to the solution. */
final class PlainDescent {
  private PlainDescent() {}

  /** Returns where plain steps towards a residual end. */
  static Iterate to(double level, Problem problem, Observer observer) {
    Method plain = Conjugate.unregularized(problem, level);
    long steps = Math.max(30, Math.min(300, 10_000_000 / problem.grid().size()));
    Solver.run(plain, Stopping.at(level, steps), observer);
    return plain.iterate();
  }

  /**
   * Returns an H¹ norm of u − start along the last axis, in which one wave counts as its height.
   */
  static double roughness(Iterate iterate) {
    Problem problem = iterate.problem();
    Grid grid = problem.grid();
    double[] u = iterate.u();
    int line = grid.axis(grid.dimensions() - 1).size();
    double sum = 0;
    double previous = 0;
    for (int i = 0; i < u.length; i++) {
      double value = u[i] - problem.start()[i];
      double slope = i % line == 0 ? 0 : (value - previous) * line / (2 * Math.PI);
      sum += value * value + slope * slope;
      previous = value;
    }
    return Math.sqrt(sum);
  }
}
