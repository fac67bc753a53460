package org.dsm.monotone.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.Cases;
import org.dsm.monotone.solver.Problem;
import org.junit.jupiter.api.Test;

class FitsTest {
  private static final String BLUR =
      """
      x = grid(0, 1, 200)
      F(u) = integral(exp(-40 * abs(x - y)) * u(y), y)
      exact = sin(9 * x) + x
      noise = simulate(1%)
      """;

  private final Inference inference = Cases.inference(BLUR);
  private final WhitenedProblem whitened = inference.whitened();
  private final Problem problem = whitened.problem();

  private FitSettings settings(double goal, boolean lands, OptionalDouble penalty) {
    return new FitSettings(
        inference.noise().sigma(),
        goal,
        lands,
        new Smoothness(1.5, 0.16, Envelope.FLAT),
        penalty,
        false,
        Progress.UNHEARD);
  }

  @Test
  void theDenseAndTheSpectralFitAgreeUnderOnePrior() {
    double delta = inference.noise().delta();
    FitSettings settings = settings(2 * delta, false, OptionalDouble.of(1e-2));
    Fit dense = Fits.thorough(whitened, problem.start(), settings);
    // It weighs the squares by the grid, and its penalty with them.
    FitSettings weighted = settings(2 * delta, false, OptionalDouble.of(1e-2 / 200));
    Fit spectral = new SpectralFit(whitened, problem.start(), weighted).run();

    assertEquals(
        0, problem.grid().distance(dense.u(), spectral.u()), 0.01 * problem.grid().norm(dense.u()));
    assertEquals(
        1,
        Math.sqrt(spectral.spread().get().variances()[100] / dense.spread().get().variances()[100]),
        0.35);
  }

  @Test
  void landingStopsOnTheGoal() {
    double goal = 3 * inference.noise().delta();
    Fit fit =
        Fits.thorough(whitened, problem.start(), settings(goal, true, OptionalDouble.empty()));

    assertEquals(0.995 * goal, fit.residual(), 0.005 * goal);
  }

  @Test
  void aGoalBelowTheNoiseLeavesTheMostProbableSolution() {
    double delta = inference.noise().delta();
    Fit sound =
        Fits.thorough(
            whitened, problem.start(), settings(1.01 * delta, false, OptionalDouble.empty()));
    Fit missed =
        Fits.thorough(
            whitened, problem.start(), settings(delta / 3, false, OptionalDouble.empty()));

    assertEquals(0, problem.grid().distance(sound.u(), missed.u()), 1e-6);
  }
}
