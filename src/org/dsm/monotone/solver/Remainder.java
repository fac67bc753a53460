package org.dsm.monotone.solver;

import java.util.Arrays;
import org.dsm.monotone.linalg.Dominance;
import org.dsm.monotone.linalg.RowSource;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Vectors;

/**
 * What is left to do at an iterate.
 *
 * @param correction Newton's correction as a share of u; NaN if F′ has no inverse
 * @param imbalance the largest share of an equation's terms that its residual has
 */
public record Remainder(double correction, double imbalance) {
  /** What Newton's steps aim for. */
  static final double AIM = 1e-10;

  /** What is enough where further digits are slow to come, or do not come. */
  public static final double ENOUGH = 1e-8;

  /** What is enough once the residual is all rounding error. */
  static final double COARSEST = 1e-4;

  private static final double KRYLOV_TOLERANCE = 0.03;

  /** Measures a solution of a problem. Up to an allowed share, the correction may be a bound. */
  public static Remainder at(double[] u, Problem problem, double allowed) {
    Iterate iterate = new Iterate(problem.startingAt(u), Smoothness.NONE);
    Balance balance = new Balance(iterate, false);
    boolean isSparse = problem.operator().traits().reach() == Operator.Reach.SPARSE;
    RowSource matrix = isSparse && problem.isSquare() ? iterate.at().sparsePart() : null;
    double bound =
        matrix == null
            ? Double.NaN
            : Dominance.bound(matrix, iterate.misfit(), problem.operator()::checkCancelled)
                / Arrays.stream(balance.sizesOfParts(u)).min().orElseThrow();
    return bound <= allowed ? new Remainder(bound, balance.imbalance()) : at(iterate, balance);
  }

  static Remainder at(Iterate iterate, Balance balance) {
    double imbalance = balance.imbalance();
    Problem problem = iterate.problem();
    if (imbalance == 0 || !problem.isSquare()) {
      return new Remainder(imbalance == 0 ? 0 : Double.NaN, imbalance);
    }
    ShiftedSolver solver = new ShiftedSolver(problem.operator(), !problem.grid().isContinuous());
    double[] correction = problem.newVector();
    solver.prepare(iterate.at(), 0, null, false);
    double[] sizes = balance.sizesOf(iterate.u());
    Arrays.setAll(sizes, i -> sizes[i] == 0 ? 1 : sizes[i]);
    boolean isKnown =
        !solver.isSingular(sizes) && solver.solve(iterate.misfit(), KRYLOV_TOLERANCE, correction);
    return new Remainder(isKnown ? balance.share(correction) : Double.NaN, imbalance);
  }

  /** Returns the larger of the two shares. */
  public double largest() {
    return Double.isNaN(correction) ? imbalance : Math.max(correction, imbalance);
  }

  /** Returns whether 0 is a root, and a solution is within a distance of it. */
  public static boolean isNearZeroRoot(double[] u, Problem problem, double distance) {
    return problem.grid().norm(u) <= distance
        && Vectors.maxAbs(problem.misfit(problem.newVector())) == 0;
  }

  boolean isEnough() {
    return largest() <= ENOUGH || (imbalance <= Balance.ROUNDING && correction <= COARSEST);
  }
}
