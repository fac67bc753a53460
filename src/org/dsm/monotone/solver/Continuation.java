package org.dsm.monotone.solver;

import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The Dynamical Systems Method for an equation without noise. Each stage solves F(u) + a·L·(u − u₀)
 * = f roughly by Newton's steps, and then lets a fall. For a monotone F every stage has one
 * solution, however degenerate F is. Under min(−Δu, u − ψ) the stages are those of a penalty
 * method, whose contact set moves by many nodes at a time.
 */
final class Continuation implements Phase {
  private static final int MOST_STEPS = 400;
  private static final int MOST_STEPS_PER_STAGE = 10;
  private static final int MOST_FAILURES = 12;
  private static final double FALL = 3;
  private static final double FASTEST_FALL = 64;
  private static final double RISE = 10;
  private static final double HARDEST = 4;

  /** After a stage whose first step left this share of its misfit, a may fall faster. */
  private static final double EASY = 0.03;

  /**
   * A stage has ended once its last step is this share of its way, or leaves this of its misfit.
   */
  private static final double ROUGHLY = 0.25;

  /**
   * A step over a corner of F raises the misfit at a few nodes, and the next one mends that. So a
   * full step is trusted while corrections shrink this fast and the misfit grows no more than this.
   */
  private static final double CONTRACTION = 0.9;

  private static final double MOST_GROWTH = 1e4;

  private static final double KRYLOV_TOLERANCE = 1e-2;

  /** What a rough solve leaves in the misfit would pick the branches of min and max at random. */
  private static final double FINE_TOLERANCE = 1e-6;

  private final Iterate iterate;
  private final Grid grid;
  private final Balance balance;
  private final ShiftedSolver solver;
  private final Regulariser regulariser;
  private final boolean hasBranches;
  private final @Nullable Obstacle obstacle;
  private final double[] anchor;
  private final double[] origin;
  private final double[] way;
  private final double[] misfit;
  private final double[] correction;
  private final double firstResidual;
  private double firstShift;
  private double shift;
  private double fall = FALL;
  private double firstMisfit;
  private double trustedCorrection;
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
    CountedOperator operator = iterate.problem().operator();
    obstacle = operator.uncounted() instanceof Obstacle found ? found : null;
    hasBranches = operator.hasBranches() && operator.traits().reach() != Operator.Reach.POINTWISE;
    double ofData = iterate.problem().norm().of(iterate.range(), iterate.problem().data());
    firstResidual = ofData > 0 ? Math.min(ofData, iterate.residual()) : iterate.residual();
    anchor = iterate.u().clone();
    origin = anchor.clone();
    way = anchor.clone();
    misfit = anchor.clone();
    correction = anchor.clone();
  }

  @Override
  public double regularization() {
    return Math.abs(shift);
  }

  @Override
  public boolean isSettled() {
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
    regulariser.solve(misfit(), correction);
    double unit = 1 / Crossing.follow(iterate, correction, this::misfit);
    Vectors.copy(iterate.u(), origin);
    isOver = !Double.isFinite(unit);
    shift = isOver ? 0 : unit;
    firstShift = shift;
    return !isOver;
  }

  private boolean newtonStep() {
    solver.prepare(at(), shift, regulariser.matrix(), false);
    solver.solve(misfit(), hasBranches ? FINE_TOLERANCE : KRYLOV_TOLERANCE, correction);
    if (stageSteps == 1) {
      firstMisfit = grid.norm(misfit);
      trustedCorrection = hasBranches || hardness() > HARDEST ? Double.POSITIVE_INFINITY : 0;
    }
    double size = grid.norm(correction);
    if (!Double.isFinite(size) || (balance.share(correction) > Balance.ROUNDING && !damp(size))) {
      return false;
    }
    double left = grid.norm(misfit());
    Vectors.addScaled(iterate.u(), -1, origin, way);
    if (size <= ROUGHLY * grid.norm(way)
        || left <= ROUGHLY * firstMisfit
        || balance.share(correction) <= Balance.ROUNDING) {
      endStage(
          balance.share(way),
          stageSteps == 1
              && (left <= (hardness() > HARDEST ? ROUGHLY : EASY) * firstMisfit
                  || balance.share(way) <= Remainder.ENOUGH));
    }
    return true;
  }

  /** Steps to where the misfit is orthogonal to the correction, which minimises any potential. */
  private boolean damp(double size) {
    double slope = grid.dot(misfit, correction);
    DoubleUnaryOperator along =
        length -> {
          iterate.retry(-length, correction);
          return grid.dot(misfit(), correction) / slope;
        };
    iterate.step(-1, correction);
    boolean isTrusted =
        size < trustedCorrection && grid.norm(misfit()) <= MOST_GROWTH * firstMisfit;
    trustedCorrection = isTrusted ? CONTRACTION * size : 0;
    if (isTrusted) {
      return true;
    }
    return slope * shift > 0
        && (grid.dot(misfit(), correction) / slope >= -ROUGHLY
            || !Double.isNaN(Crossing.find(along, 0.5, ROUGHLY)));
  }

  private void endStage(double move, boolean wasEasy) {
    // Without a solution u runs off until the residual is lost in the rounding of its terms.
    idleStages = balance.imbalance() <= Balance.ROUNDING ? idleStages + 1 : 0;
    // What an ill-conditioned linear F would still add to u is rounding error.
    boolean isSpent =
        iterate.isLinear() && idleStages > 0 && iterate.residual() <= Remainder.AIM * firstResidual;
    isSettled = isSpent || (idleStages > 0 && move <= Remainder.COARSEST);
    isOver = isSpent || idleStages > 2 || move <= (isSettled ? Remainder.ENOUGH : Balance.ROUNDING);
    fall = wasEasy ? Math.min(FASTEST_FALL, 2 * fall) : FALL;
    shift /= iterate.isLinear() && move <= Remainder.COARSEST ? 1 : fall;
    stageSteps = 0;
    Vectors.copy(iterate.u(), origin);
    // An a that fell to nothing would blow up the rounding errors along a singular F′'s null space.
    if (iterate.isLinear() || move <= Remainder.ENOUGH) {
      Vectors.copy(origin, anchor);
    }
  }

  /** Returns F(u) + a·L·(u − u₀) − f. */
  private double[] misfit() {
    Vectors.addScaled(iterate.u(), -1, anchor, way);
    regulariser.apply(way, misfit);
    Vectors.addScaled(at().value(), shift, misfit, misfit);
    Vectors.addScaled(misfit, -1, iterate.problem().data(), misfit);
    return misfit;
  }

  /** Obstacles are springs that grow harder as a falls, until they are harder than F itself. */
  private Linearization at() {
    return obstacle == null || hardness() > HARDEST ? iterate.at() : obstacle.penalised(hardness());
  }

  private double hardness() {
    return obstacle == null ? 0 : obstacle.softest() * (shift == 0 ? 1 : firstShift / shift);
  }
}
