package org.dsm.monotone.solver.smooth;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Conjugate;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.LeastSquares;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Schedule;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Vectors;

/**
 * The most probable solution of a problem with too much detail for a {@link Projection}, such as an
 * image.
 *
 * <p>The prior comes from Whittle's likelihood, which treats F′ as a filter and the data's powers
 * as independent. Powers far above the noise are clipped first: there any prior follows the data,
 * and fitting them would only make the problem stiff. Conjugate gradients then minimise ‖F(u) − f‖²
 * + a‖u − start‖² in that space.
 */
final class SpectralFit {
  private static final double[] IMPULSE_PLACES = {0.5, 0.3, 0.62};
  private static final double LEAST_CLIP = 1e3;
  private static final double WORK = 6e7;
  private static final int FEWEST_STEPS = 50;

  /**
   * A prior that is the same everywhere lets noise in wherever the solution is calm, and the last
   * steps gain little else. So they end here at the latest.
   */
  private static final double SHARE_OF_NOISE = 0.99;

  private final Problem problem;
  private final Aim aim;
  private final Periodogram periodogram;
  private final double steps;
  private final double clip;
  private final double[] gains;
  private final double[] powers;

  SpectralFit(Iterate pilot, double firstResidual, Aim aim) {
    problem = pilot.problem();
    this.aim = aim;
    periodogram = new Periodogram(problem.grid());
    steps = Math.max(FEWEST_STEPS, Math.min(2000, WORK / problem.grid().size()));
    // The prior shrinks strong components by 1/clip, which must stay well below the noise. A higher
    // clip is more accurate, and costs steps as its square root.
    double boost = isLinear() ? Math.min(100, Math.pow(steps / FEWEST_STEPS, 2)) : 1;
    clip = boost * Math.max(LEAST_CLIP, 30 * firstResidual / aim.goal());
    double[] input = problem.newVector();
    double[] output = problem.newVector();
    Vectors.addScaled(pilot.u(), -1, problem.start(), input);
    pilot.at().apply(input, output);
    Vectors.addScaled(output, -1, pilot.misfit(), output);
    double variance = aim.sigma() * aim.sigma();
    powers =
        Arrays.stream(periodogram.of(output, true))
            .map(p -> Math.min(clip, p / variance))
            .toArray();
    gains = new double[powers.length];
    int probes = isLinear() ? 1 : IMPULSE_PLACES.length;
    for (int probe = 0; probe < probes; probe++) {
      Arrays.fill(input, 0);
      input[nodeAt(IMPULSE_PLACES[probe])] = 1;
      pilot.at().apply(input, output);
      Vectors.addScaled(gains, 1.0 / probes, periodogram.of(output, false), gains);
    }
  }

  /** A nonlinear F can turn noise into spikes that its linearisation knows nothing of. */
  private boolean isLinear() {
    return problem.operator().traits().linear();
  }

  private int nodeAt(double fraction) {
    int node = 0;
    for (Axis axis : problem.grid().axes()) {
      node = node * axis.size() + (int) (fraction * axis.size());
    }
    return node;
  }

  Fit run() {
    int finest = problem.grid().axes().stream().mapToInt(Axis::size).max().orElseThrow();
    Prior prior = aim.choose(new PriorSearch(1.0 / finest, 0.32, 2.5, List.of()), this::fit);
    Iterate iterate = new Iterate(problem, prior.smoothness());
    double noise = aim.sigma() * problem.norm().ofOne(problem.grid());
    double level =
        (aim.lands() || !isLinear()) ? aim.goal() : Math.min(aim.goal(), SHARE_OF_NOISE * noise);
    Conjugate method =
        new Conjugate(new LeastSquares(iterate), Schedule.given(prior.penalty(), 0, 1), level);
    // The functional is half a sum of weighted squares, in which one sample's noise is this much.
    double oneSample =
        Math.pow(aim.sigma() * Norm.L2.ofOne(problem.grid()), 2) / problem.grid().size();

    int calmSteps = 0;
    for (int i = 0;
        i < (iterate.residual() > aim.goal() ? 4 * steps : steps) && calmSteps < 5;
        i++) {
      if (iterate.residual() <= level || !method.step()) {
        break;
      }
      calmSteps = method.gain() < 0.05 * oneSample ? calmSteps + 1 : 0;
    }
    return new Fit(prior, iterate.u(), iterate.residual());
  }

  private Prior fit(Smoothness smoothness) {
    problem.operator().checkCancelled();
    double[] spectrum = periodogram.tabulate(smoothness::response);
    Vectors.multiply(spectrum, gains, spectrum);
    double peak = Vectors.maxAbs(spectrum);
    return Prior.bestBetween(
        smoothness, peak / (3 * clip), 10 * peak, penalty -> evidence(spectrum, penalty));
  }

  private double evidence(double[] spectrum, double penalty) {
    double sum = 0;
    for (int k = 0; k < powers.length; k++) {
      double expected = 1 + spectrum[k] / penalty;
      sum += Math.log(expected) + powers[k] / expected;
    }
    return -sum;
  }
}
