package org.dsm.monotone.solver;

import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The Dynamical Systems Method for an equation without noise. Each stage solves F(u) + a·L·(u − v)
 * = f roughly by Newton's steps, where v is the last stage's solution, and then lets a fall. For a
 * monotone F every stage has one solution, however degenerate F is. Under min(−Δu, u − ψ) the
 * stages are those of an augmented Lagrangian, whose contact set moves by many nodes at a time.
 */
final class Continuation implements Phase {
  private static final int MOST_STEPS = 400;
  private static final int MOST_STEPS_PER_STAGE = 10;
  private static final int MOST_FAILURES = 12;
  private static final double FALL = Double.parseDouble(System.getProperty("fall", "4"));
  private static final double RISE = 10;

  /** A stage has ended once its last step is this share of its way, or leaves this of its misfit. */
  private static final double ROUGHLY = Double.parseDouble(System.getProperty("rough", "0.25"));

  private static final double KRYLOV_TOLERANCE = 1e-2;

  private final Iterate iterate;
  private final Grid grid;
  private final Balance balance;
  private final ShiftedSolver solver;
  private final Regulariser regulariser;
  private final double[] origin;
  private final double[] way;
private final double[] anchor;
  private final double[] misfit;
  private final double[] correction;
  private double shift = Double.NaN;
  private double fall = FALL;
  private int steps;
  private int stageSteps;
  private int failures;
  private int idleStages;
  private boolean isOver;
  private boolean isSettled;

  Continuation(Iterate iterate, Balance balance, ShiftedSolver solver, Regulariser regulariser) {
    this.iterate = iterate;
    this.balance = balance;
    this.solver = solver;
    this.regulariser = regulariser;
    grid = iterate.grid();
    origin = iterate.problem().newVector();
    way = origin.clone(); anchor = iterate.u().clone();
    misfit = origin.clone();
    correction = origin.clone();
  }

  @Override
  public double regularization() {
    return Math.abs(shift);
  }

  /** Returns whether the stages ended because u had come to rest. */
  boolean isSettled() {
    return isSettled;
  }

  @Override
  public boolean step() {
    if (steps++ == 0) {
      return begin();
    }
    while (!isOver && steps < MOST_STEPS) {
      if (stageSteps++ < MOST_STEPS_PER_STAGE && newtonStep()) {
        return true;
      }
      iterate.moveTo(origin);
      shift *= RISE;
      fall = FALL;
      stageSteps = 0;
      isOver = ++failures == MOST_FAILURES;
    }
    return false;
  }

  /** A step along L⁻¹(F(u) − f) leaves a degenerate start, and its length is the unit of 1/a. */
  private boolean begin() {
    regulariser.solve(iterate.misfit(), correction);
    shift = 1 / Crossing.follow(iterate, correction);
    Vectors.copy(iterate.u(), origin);
    isOver = !Double.isFinite(shift);
    return !isOver;
  }

  private boolean newtonStep() {
    solver.prepare(iterate.at(), shift, regulariser.matrix(), false);
    solver.solve(misfit(), KRYLOV_TOLERANCE, correction);
    double before = grid.norm(misfit);
    double slope = grid.dot(misfit, correction);
    if (before == 0 || balance.share(correction) <= Balance.ROUNDING) {
      endStage();
      return true;
    } else if (Boolean.getBoolean("trace") && !(slope*shift>0) && System.err.printf("slope %g%n", slope)==null) { return false;
 } else if (Double.isNaN(slope)) {
      return false;
    }
    iterate.step(-1, correction);
    boolean isFull = Double.isFinite(iterate.residual()) && (!(slope*shift>0) || grid.dot(misfit(), correction) / slope >= -ROUGHLY || Boolean.getBoolean("full"));
    double length =
        isFull
            ? 1
            : Crossing.find(
                shorter -> {
                  iterate.retry(-shorter, correction);
                  return grid.dot(misfit(), correction) / slope;
                },
                0.5,
                ROUGHLY);
    if (Double.isNaN(length)) {
      return false;
    }
    double after = grid.norm(misfit());
    if (Boolean.getBoolean("trace")) System.err.printf("a %.2g t %.2g corr %.2g way %.2g G %.2g -> %.2g%n", shift, length, balance.share(correction), balance.share(way), before, after);
    if (grid.norm(correction) <= ROUGHLY * grid.norm(way) || after <= ROUGHLY * before) {
      endStage();
    }
    return true;
  }

  private void endStage() {
    Vectors.addScaled(iterate.u(), -1, origin, way);
    double move = balance.share(way);
    double imbalance = balance.imbalance();
    // Without a solution u runs off until the residual is lost in the rounding of its terms.
    idleStages = imbalance <= Balance.ROUNDING ? idleStages + 1 : 0;
    isSettled = idleStages > 0 && move <= Remainder.COARSEST;
    isOver = isSettled || idleStages > 2 || move <= Remainder.AIM/100;
    fall = stageSteps == 1 ? Math.min(FALL * FALL * FALL, fall * 2) : FALL;
    shift /= fall;
    if (iterate.problem().operator().traits().linear() || move <= Remainder.ENOUGH) Vectors.copy(iterate.u(), anchor);
 stageSteps = 0; Vectors.copy(iterate.u(), origin);
  }

  /** Returns F(u) + a·L·(u − v) − f. */
  private double[] misfit() {
    Vectors.addScaled(iterate.u(), -1, anchor, way);
    regulariser.apply(way, misfit);
    Vectors.addScaled(iterate.u(), -1, origin, way);
    Vectors.addScaled(iterate.misfit(), shift, misfit, misfit);
    return misfit;
  }
}
