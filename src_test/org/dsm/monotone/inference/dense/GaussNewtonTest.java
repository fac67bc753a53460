package org.dsm.monotone.inference.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.Inference;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.inference.PriorRequest;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.inference.SizeLimits;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.Cases;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussNewtonTest {
  private static final JointPrior PRIOR =
      new JointPrior(List.of(new FittedPrior(Smoothness.NONE, 1e-2, List.of(), 0)), 0);

  private Problem problem;
  private GaussNewton steps;

  private GaussNewton.Minimum minimum(String operator, String... overrides) {
    Inference inference =
        Cases.inference(
            "x = grid(0, 1, 40)\nexact = sin(5 * x)\nnoise = simulate(1e-6)\nF(u) = " + operator,
            overrides);
    problem = inference.whitened().problem();
    double sigma = inference.noise().sigma();
    Projection projection =
        Projection.of(
                problem,
                inference.noise().model(),
                problem.start(),
                new FitSettings(
                    sigma,
                    0,
                    false,
                    false,
                    List.of(PriorRequest.AUTO),
                    FitSettings.Effort.ALL,
                    SizeLimits.USUAL,
                    Progress.UNHEARD))
            .orElseThrow();
    steps = new GaussNewton(projection, problem.start(), sigma, Progress.UNHEARD);
    return steps.minimum(PRIOR, steps.pilot());
  }

  /** Returns half the gradient of the squares plus the penalty, as a share of its start. */
  private double[] gradient(double[] u) {
    double[] gradient = problem.functional(problem.operator().linearize(u), problem.misfit(u));
    Vectors.addScaled(gradient, PRIOR.penalty(), u, gradient);
    double[] zero = problem.newVector();
    double[] first = problem.misfit(zero);
    Vectors.scale(
        1 / Vectors.maxAbs(problem.functional(problem.operator().linearize(zero), first)),
        gradient,
        gradient);
    return gradient;
  }

  @ParameterizedTest
  @ValueSource(strings = {"integral(u(y), y, 0, x)", "tanh(3 * integral(u(y), y, 0, x))"})
  void endsWhereTheGradientVanishes(String operator) {
    double[] u = minimum(operator).point().u();

    assertEquals(0, Vectors.maxAbs(gradient(u)), 1e-5);
  }

  @Test
  void boundsOnlyPushWhereTheyAreTouched() {
    double[] u = minimum("integral(u(y), y, 0, x)", "bounds = between(-0.5, inf)").point().u();
    double[] gradient = gradient(u);

    assertTrue(Arrays.stream(u).filter(value -> value < -0.5 + 1e-7).count() > 5);
    for (int i = 0; i < u.length; i++) {
      assertTrue(u[i] >= -0.5);
      assertEquals(
          0, u[i] < -0.5 + 1e-7 ? Math.min(0, gradient[i]) : gradient[i], 1e-5, "node " + i);
    }
  }

  @Test
  void aStifferPriorTradesMisfitForSize() {
    GaussNewton.Minimum loose = minimum("integral(u(y), y, 0, x)");
    GaussNewton.Minimum stiff = steps.minimum(PRIOR.stiffened(100), loose);

    assertTrue(stiff.residual() > loose.residual());
    assertTrue(steps.squaredSize(stiff.point()) < steps.squaredSize(loose.point()));
  }
}
