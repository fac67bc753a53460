package org.dsm.monotone.solver;

import java.util.Map;

/**
 * Newton's method for a well-posed equation: u ← u − t(F′(u) + aI)⁻¹(F(u) − f), with t halved until
 * the residual falls. The shift a is proportional to the residual, so a singular F′ does no harm
 * and convergence stays quadratic; it grows after a shortened step and shrinks after a full one.
 */
public final class DampedNewton implements Method {
  private static final int MOST_SLOW_STEPS = 20;

  private final Iterate iterate;
  private final ShiftedSolver solver;
  private final double[] correction;
  private final double firstResidual;
  private final double reach;
  private double caution;
  private double shift;
  private int slowSteps;

  public DampedNewton(Iterate iterate) {
    this.iterate = iterate;
    solver = new ShiftedSolver(iterate.problem().operator());
    correction = iterate.problem().newVector();
    firstResidual = iterate.residual();
    reach = Scales.reach(iterate);
    caution = iterate.isLinear() ? 1e-8 : 1e-3;
  }

  @Override
  public String name() {
    return "newton";
  }

  @Override
  public Iterate iterate() {
    return iterate;
  }

  @Override
  public boolean step() {
    double before = iterate.residual();
    double size = Math.max(reach, iterate.grid().norm(iterate.u()));
    shift = caution * iterate.grid().norm(iterate.misfit()) / size;
    double tolerance = Math.max(1e-6, Math.min(1e-2, before / firstResidual));
    solver.solve(iterate.at(), shift, iterate.misfit(), tolerance, correction);
    double taken =
        -LineSearch.backtrack(iterate, correction, -1, length -> iterate.residual() < before);
    caution = taken == 1 ? Math.max(1e-12, caution / 10) : Math.min(1, caution / taken);
    slowSteps = iterate.residual() > 0.95 * before ? slowSteps + 1 : 0;
    return taken > 0 && slowSteps < MOST_SLOW_STEPS;
  }

  @Override
  public double regularization() {
    return shift;
  }

  @Override
  public void describe(Map<String, Object> parameters) {
    parameters.put("a", shift);
    parameters.put("linearSolver", solver.name());
  }
}
