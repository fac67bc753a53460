package org.dsm.monotone.solver;

import java.util.function.DoublePredicate;
import org.dsm.monotone.space.Vectors;

/**
 * The spectral residual method (La Cruz, Martínez and Raydan): u ← u − σ(F(u) − f), with the
 * Barzilai–Borwein length σ and a residual that may rise for a while. A step costs one application
 * of F. It is fast when F′ is well conditioned, and gives up soon when it is not. Where F is not
 * square, F′*(F(u) − f) takes the place of the misfit.
 */
public final class Spectral implements Method {
  private static final int WINDOW = 16;
  private static final double GAIN_PER_WINDOW = 4;

  private final Iterate iterate;
  private final DoublePredicate isAcceptable = length -> isAcceptable();
  private double[] direction;
  private final double[] spare;
  private double length;
  private double ceiling;
  private double best;
  private int steps;

  public Spectral(Iterate iterate) {
    this.iterate = iterate;
    direction = iterate.problem().newVector();
    spare = new double[iterate.problem().isSquare() ? 0 : direction.length];
    Scales.alongMisfit(iterate, direction);
    length = Scales.reach(iterate) / iterate.grid().norm(direction);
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
    // The normal equation is never well conditioned, so there the loop judges the progress.
    boolean isSquare = iterate.problem().isSquare();
    if (++steps % WINDOW == 0) {
      if (isSquare && best * GAIN_PER_WINDOW > ceiling) {
        return false;
      }
      ceiling = Math.max(best, iterate.residual());
    }
    if (!(length > 0 && Double.isFinite(length))) {
      return false;
    }
    double taken = isSquare ? alongMisfit() : alongGradient();
    best = Math.min(best, iterate.residual());
    return taken > 0;
  }

  private double alongMisfit() {
    double squared = iterate.residual() * iterate.residual();
    direction = iterate.tradeMisfit(direction);
    double taken = -LineSearch.backtrack(iterate, direction, -length, isAcceptable);
    length = taken * squared / (squared - iterate.overlap(direction));
    return taken;
  }

  private double alongGradient() {
    double squared = iterate.grid().dot(direction, direction);
    double taken = -LineSearch.backtrack(iterate, direction, -length, isAcceptable);
    Vectors.copy(direction, spare);
    Scales.alongMisfit(iterate, direction);
    iterate.keepFeasible(-1, direction);
    length = Math.abs(taken * squared / (squared - iterate.grid().dot(direction, spare)));
    return taken;
  }

  private boolean isAcceptable() {
    return iterate.residual() < Math.min(ceiling, 10 * best);
  }

  @Override
  public double regularization() {
    return 0;
  }
}
