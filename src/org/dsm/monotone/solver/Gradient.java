package org.dsm.monotone.solver;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/**
 * DSMG, the paper's gradient method: u ← u − α(F′(u) + aₙI)*(F(u) + aₙu − f). A step costs one
 * application of F and one of F′*. Where α is not given it is kept inside the theorem's bound
 * 2/(aₙ² + (M₁ + aₙ)²) by a running estimate of M₁, and halved whenever a step fails.
 */
public final class Gradient extends ScheduledMethod {
  private static final double SHARE_OF_BOUND = 0.8;
  private static final int STEPS_PER_ESTIMATE = 64;

  private final OptionalDouble givenStep;
  private final Direction gradient;
  private final Stiffness stiffness;
  private final DoublePredicate descends = this::descends;
  private double curvature;
  private double step;
  private double valueBefore;
  private double slope;

  public Gradient(Functional functional, Schedule schedule, OptionalDouble givenStep) {
    super(functional, schedule);
    this.givenStep = givenStep;
    gradient = iterate.newDirection();
    stiffness = new Stiffness(functional);
    curvature = stiffness.update(regularization());
    step = givenStep.orElse(SHARE_OF_BOUND * stepBound());
  }

  /** Returns the longest step that the theorem allows, by the latest estimate of M₁. */
  public double stepBound() {
    return functional.stepBound(regularization(), curvature);
  }

  @Override
  public String name() {
    return "gradient";
  }

  @Override
  boolean step(double a) {
    functional.gradient(a, gradient);
    if (givenStep.isPresent()) {
      iterate.step(-step, gradient.dual());
      return true;
    }
    if (isEstimateDue()) {
      curvature = stiffness.update(a);
      step = SHARE_OF_BOUND * stepBound();
    }
    valueBefore = functional.value(a);
    slope = gradient.squaredNorm();
    double taken = -LineSearch.backtrack(iterate, gradient.dual(), -step, descends);
    step = taken > 0 ? taken : step;
    return taken > 0 && slope > 0;
  }

  private boolean isEstimateDue() {
    return Long.bitCount(steps()) == 1
        || (!iterate.isLinear() && steps() % STEPS_PER_ESTIMATE == 0);
  }

  private boolean descends(double length) {
    double allowed = valueBefore * (1 + 1e-12) + 0.01 * length * slope;
    return functional.value(regularization()) <= allowed;
  }

  @Override
  public void describe(Map<String, Object> parameters) {
    super.describe(parameters);
    parameters.put("step", step);
  }
}
