package org.dsm.monotone.solver;

import java.util.function.DoublePredicate;

/**
 * The spectral residual method (La Cruz, Martínez and Raydan): u ← u − σ(F(u) − f), with the
 * Barzilai–Borwein length σ and a residual that may rise for a while. A step costs one application
 * of F. It is fast when F′ is well conditioned, and gives up soon when it is not.
 */
public final class Spectral implements Method {
  private static final int WINDOW = 16;
  private static final double GAIN_PER_WINDOW = 4;

  private final Iterate iterate;

  private final DoublePredicate isAcceptable = length -> isAcceptable();
  private double[] misfit;
  private double length;
  private double ceiling;
  private double best;
  private int steps;

  public Spectral(Iterate iterate) {
    this.iterate = iterate;
    misfit = iterate.problem().newVector();
    length = Scales.reach(iterate) / iterate.grid().norm(iterate.misfit());
    ceiling = iterate.residual();
    best = ceiling;
  }

  @Override
  public String name() {
    return "spectral";
  }

  @Override
  public Iterate iterate() {
    return iterate;
  }

  @Override
  public boolean step() {
    if (++steps % WINDOW == 0) {
      if (best * GAIN_PER_WINDOW > ceiling) {
        return false;
      }
      ceiling = Math.max(best, iterate.residual());
    }
    if (!(length > 0 && Double.isFinite(length))) {
      return false;
    }
    double squared = iterate.residual() * iterate.residual();
    misfit = iterate.tradeMisfit(misfit);
    double taken = -LineSearch.backtrack(iterate, misfit, -length, isAcceptable);
    length = taken * squared / (squared - iterate.overlap(misfit));
    best = Math.min(best, iterate.residual());
    return taken > 0;
  }

  private boolean isAcceptable() {
    return iterate.residual() < Math.min(ceiling, 10 * best);
  }

  @Override
  public double regularization() {
    return 0;
  }
}
