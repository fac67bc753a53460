package org.dsm.monotone.problem;

import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.Observer;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Scatter;

/**
 * A second opinion on an estimated noise level, since the scatter understates noise that is
 * correlated, uneven or has outliers. Plain steps head for the scatter's level. If the solution
 * roughens faster than the residual falls on the way, the noise begins where their product was
 * least: the L-curve's corner.
 */
final class NoiseCorner implements Observer {
  private static final double MOST_UNDERSTATED = 8;
  private static final double CLEAR_RISE = 1.2;
  private static final double STEEP_RISE = 4;
  private static final double RAGGED_SHARE = 0.2;
  private static final double SAFETY = 1.1;

  private final Problem problem;
  private final double scatter;
  private double leastProduct = Double.POSITIVE_INFINITY;
  private double latestProduct;
  private double highest;
  private double corner;
  private double ragged;

  private NoiseCorner(Problem problem, double scatter) {
    this.problem = problem;
    this.scatter = scatter;
  }

  /** Returns the level at the corner, or the scatter's own if there is no corner above it. */
  static double level(Problem problem, double scatter) {
    NoiseCorner curve = new NoiseCorner(problem, scatter);
    PlainDescent.to(scatter, problem, curve);
    return curve.hasCorner() ? SAFETY * curve.corner : scatter;
  }

  /**
   * Real detail roughens the solution too, but only gently, and the misfit that it leaves at the
   * corner is smooth where noise is ragged.
   */
  private boolean hasCorner() {
    double white = scatter * scatter;
    boolean isRagged = ragged * ragged - white > RAGGED_SHARE * (corner * corner - white);
    return latestProduct > (isRagged ? CLEAR_RISE : STEEP_RISE) * leastProduct;
  }

  @Override
  public void stepped(long iterations, Method method) {
    double residual = method.iterate().residual();
    latestProduct = residual * PlainDescent.roughness(method.iterate());
    if (iterations == 0) {
      // The first iterates are small, and so is their product, without being a corner.
      highest = Math.min(MOST_UNDERSTATED * scatter, residual / 4);
    } else if (residual < highest && latestProduct < leastProduct) {
      leastProduct = latestProduct;
      corner = residual;
      ragged =
          Scatter.aboutTrend(problem.grid(), method.iterate().misfit())
              * problem.norm().ofOne(problem.grid());
    }
  }
}
