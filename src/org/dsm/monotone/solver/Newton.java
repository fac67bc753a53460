package org.dsm.monotone.solver;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * DSMN, the paper's Newton-type method: u ← u − (F′(u) + aₙI)⁻¹(F(u) + aₙu − f). On {@link
 * LeastSquares} the same step is taken for F′*F′, by conjugate gradients, and so it is within
 * bounds, for the nodes that these leave free.
 */
public final class Newton extends ScheduledMethod {
  private static final double KRYLOV_TOLERANCE = 1e-10;

  private final OptionalDouble givenStep;
  private final double[] correction;
  private final DoubleConsumer solve;
  private final ShiftedSolver solver;
  private final boolean isDirect;

  /** Makes the method; without a given step it takes full ones, halved where they fail. */
  public Newton(Functional functional, Schedule schedule, OptionalDouble givenStep) {
    super(functional, schedule);
    this.givenStep = givenStep;
    correction = iterate.problem().newVector();
    solver = new ShiftedSolver(iterate.problem().operator());
    isDirect = functional instanceof ShiftedResidual && !iterate.isProjected();
    if (functional instanceof ShiftedResidual shifted && isDirect) {
      solve = a -> solver.solve(iterate.at(), a, shifted.residual(a), KRYLOV_TOLERANCE, correction);
    } else {
      NormalEquations equations = new NormalEquations(functional);
      solve = a -> equations.solve(a, correction);
    }
  }

  @Override
  public String name() {
    return "newton";
  }

  @Override
  boolean step(double a) {
    solve.accept(a);
    if (givenStep.isPresent()) {
      iterate.step(-givenStep.getAsDouble(), correction);
      return true;
    }
    double before = functional.value(a);
    return LineSearch.backtrack(iterate, correction, -1, length -> functional.value(a) < before)
        != 0;
  }

  @Override
  public void describe(Map<String, Object> parameters) {
    super.describe(parameters);
    parameters.put("step", givenStep.orElse(1));
    parameters.put("linearSolver", isDirect ? solver.name() : "conjugate gradients");
  }
}
