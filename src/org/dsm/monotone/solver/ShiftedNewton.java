package org.dsm.monotone.solver;

/**
 * Newton's steps u ← u − t(F′(u) + aI)⁻¹(F(u) − f), with t halved until the residual falls. The
 * shift a is proportional to the residual, so an F′ that is all but singular does no harm, whether
 * or not F is monotone. It grows after a shortened step and shrinks after a full one.
 */
final class ShiftedNewton implements Phase {
  private static final int MOST_SLOW_STEPS = 20;

  private final Iterate iterate;
  private final Balance balance;
  private final ShiftedSolver solver;
  private final double[] correction;
  private final double reach;
  private final boolean polishes;
  private double caution = 1e-3;
  private double shift;
  private double lastMove = 1;
  private int slowSteps;

  /** Takes whether to go on for as long as the residual falls, even by rounding errors. */
  ShiftedNewton(Iterate iterate, Balance balance, ShiftedSolver solver, boolean polishes) {
    this.polishes = polishes;
    this.iterate = iterate;
    this.balance = balance;
    this.solver = solver;
    correction = iterate.problem().newVector();
    reach = Scales.reach(iterate);
  }

  @Override
  public boolean step() {
    if (slowSteps == MOST_SLOW_STEPS
        || (!polishes && isSettled() && balance.imbalance() <= Balance.ROUNDING)) {
      return false;
    }
    double before = iterate.residual();
    double size = Math.max(reach, iterate.grid().norm(iterate.u()));
    shift = caution * iterate.grid().norm(iterate.misfit()) / size;
    solver.solve(iterate.at(), shift, iterate.misfit(), 1e-4, correction);
    double taken =
        -LineSearch.backtrack(iterate, correction, -1, length -> iterate.residual() < before);
    if (taken > 0) {
      caution = taken == 1 ? Math.max(1e-12, caution / 10) : Math.min(1, caution / taken);
      slowSteps += iterate.residual() > 0.95 * before ? 1 : 0;
      lastMove = taken * balance.share(correction);
    }
    return taken > 0;
  }

  @Override
  public boolean isSettled() {
    return lastMove <= Remainder.COARSEST;
  }

  @Override
  public double regularization() {
    return shift;
  }
}
