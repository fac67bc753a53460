package org.dsm.monotone.solver;

/**
 * Newton's steps with no damping. They leap over a hollow of the residual in which every careful
 * method is caught, and they settle the branches of min and max one after another.
 */
final class FullNewton implements Phase {
  private final Iterate iterate;
  private final Balance balance;
  private final ShiftedSolver solver;
  private final double[] correction;
  private int stepsLeft;
  private boolean hasEnded;

  FullNewton(Iterate iterate, Balance balance, ShiftedSolver solver) {
    this.iterate = iterate;
    this.balance = balance;
    this.solver = solver;
    correction = iterate.problem().newVector();
    stepsLeft = Math.max(20, Math.min(500, 2_000_000 / correction.length));
  }

  @Override
  public boolean step() {
    if (hasEnded || stepsLeft-- == 0) {
      return false;
    }
    solver.prepare(iterate.at(), 0, null, false);
    if (!solver.solve(iterate.misfit(), 1e-6, correction)) {
      return false;
    }
    hasEnded = balance.share(correction) <= Remainder.ENOUGH;
    return LineSearch.backtrack(
            iterate, correction, -1, length -> Double.isFinite(iterate.residual()))
        != 0;
  }
}
