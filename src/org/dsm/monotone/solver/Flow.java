package org.dsm.monotone.solver;

import java.util.Map;

/**
 * The paper's continuous method u′ = −(F′(u) + a(t)I)*(F(u) + a(t)u − f).
 *
 * <p>The flow is stiff, with a real spectrum, so it is integrated by the second-order
 * Runge–Kutta–Chebyshev method (Sommeijer, Shampine and Verwer): s stages are stable over a time
 * 0.65·s²/M₁², and nothing is inverted. The step that crosses the threshold is bisected onto it.
 */
public final class Flow extends ScheduledMethod {
  private static final double TOLERANCE = 1e-8;
  private static final int MOST_REJECTIONS = 200;
  private static final int STEPS_PER_ESTIMATE = 10;

  private double threshold;
  private final ChebyshevStep integrator;
  private final Stiffness stiffness;
  private final double reach;
  private double spectralRadius;
  private double time;
  private double length;

  public Flow(Functional functional, Schedule schedule, double threshold) {
    super(functional, schedule);
    this.threshold = threshold;
    integrator = new ChebyshevStep(functional, schedule);
    stiffness = new Stiffness(functional);
    reach = Scales.reach(iterate);
  }

  @Override
  public String name() {
    return "flow";
  }

  @Override
  public void aimLower(double factor) {
    super.aimLower(factor);
    threshold *= factor;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  boolean step(double a) {
    if (steps() % STEPS_PER_ESTIMATE == 0) {
      spectralRadius = 1.2 * stiffness.update(a);
    }
    if (!integrator.startAt(time)) {
      return false;
    }
    length = length > 0 ? length : 0.01 / spectralRadius;
    for (int rejections = 0; rejections < MOST_REJECTIONS; rejections++) {
      double taken = Math.min(length, ChebyshevStep.longest(spectralRadius));
      integrator.advance(taken, spectralRadius);
      double size = Math.max(reach, iterate.grid().norm(iterate.coordinates()));
      double error = integrator.error(taken) / (TOLERANCE * size);
      length =
          taken * (Double.isNaN(error) ? 0.1 : Math.min(5, Math.max(0.1, 0.8 / Math.cbrt(error))));
      if (error <= 1) {
        time += iterate.residual() <= threshold ? locateCrossing(taken) : taken;
        return true;
      }
      integrator.undo();
      spectralRadius = Math.max(spectralRadius, 1.2 * stiffness.update(a));
    }
    return false;
  }

  @Override
  public void describe(Map<String, Object> parameters) {
    super.describe(parameters);
    parameters.put("timeUnit", schedule.timeUnit());
  }

  private double locateCrossing(double crossing) {
    double early = 0;
    double late = crossing;
    while (late - early > 1e-7 * (time + late)) {
      double middle = (early + late) / 2;
      integrator.advance(middle, spectralRadius);
      if (iterate.residual() <= threshold) {
        late = middle;
      } else {
        early = middle;
      }
    }
    integrator.advance(late, spectralRadius);
    return late;
  }
}
