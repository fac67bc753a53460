package org.dsm.monotone.inference.iterative;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.PriorRequest;
import org.dsm.monotone.inference.PriorSearch;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * Whittle's approximation to the evidence of one function's covariance, which treats F′ as a filter
 * and the data's powers as independent. Powers far above the noise are clipped first: there any
 * prior follows the data, and fitting them would only make the problem stiff.
 *
 * <p>Data that does not lie on a continuous grid has no spectrum. There the powers are those of the
 * pilot, as F′ would pass them on.
 */
final class WhittleLikelihood {
  /** The power of photographs falls no faster than under order 2.5, that of smooth scenes does. */
  private static final double SMOOTH_ORDER = 4.5;

  /** A clip for steps that are preconditioned, which stiffness does not slow. */
  static final double NO_CLIP = 1e12;

  private final Problem problem;
  private final Grid grid;
  private final int field;
  private final NoiseModel noise;
  private final double sigma;
  private final PriorRequest request;
  private final Periodogram periodogram;
  private final double clip;

  /** The powers of F′ between plain sums over the samples and integrals over the grid. */
  private final double[] gains;

  private final double[] powers;

  WhittleLikelihood(
      WhitenedProblem whitened, double[] pilot, int field, FitSettings settings, double clip) {
    problem = whitened.problem();
    grid = problem.grid().single();
    noise = whitened.noise();
    sigma = settings.sigma();
    request = settings.priors().get(field).gaussian();
    this.field = field;
    this.clip = clip;
    periodogram =
        new Periodogram(
            grid, hasSpectrum(problem) ? Coverage.of(grid, noise) : Coverage.whole(grid));
    double[] misfit = problem.misfit(pilot);
    Linearization at = problem.operator().linearize(pilot);
    // Both stand at the same point, so they can share the operator's workspace.
    Linearization raw = whitened.terms().problem().operator().linearize(pilot);
    gains = gains(at, raw, FilterModel.impulses(problem, settings.effort()));
    Vectors.scale(problem.range().size() / problem.range().volume(), gains, gains);
    double[] change = problem.newVector();
    Arrays.setAll(change, i -> i / grid.size() == field ? pilot[i] - problem.start()[i] : 0);
    powers = hasSpectrum(problem) ? ofData(at, raw, change, misfit) : ofPilot(change);
    Arrays.setAll(powers, k -> Math.min(clip, powers[k]));
  }

  static boolean hasSpectrum(Problem problem) {
    return problem.range().grid().filter(Grid::isContinuous).isPresent();
  }

  FittedPrior best() {
    return request.choose(PriorSearch.bySpectrum(grid), this::fit);
  }

  /** Returns whether the power falls too fast for there to be edges or spikes. */
  boolean isSmooth() {
    return PriorSearch.bySpectrum(grid).only(SMOOTH_ORDER).best(this::fit).evidence()
        > best().evidence();
  }

  /** Returns what a prior's freedom takes off the log marginal likelihood, whatever the data. */
  double complexity(FittedPrior prior) {
    double[] spectrum = spectrum(prior.smoothness());
    Arrays.setAll(spectrum, k -> Math.log1p(spectrum[k] / prior.penalty()));
    double nodesSeen =
        hasSpectrum(problem) ? (double) noise.count() / problem.range().equations() : grid.size();
    return nodesSeen * Vectors.dot(periodogram.shares(), spectrum) / 2;
  }

  /** Returns a node's variance under a prior, by how many times the usual power F′ has there. */
  DoubleUnaryOperator variance(FittedPrior prior) {
    double[] responses = periodogram.tabulate(prior.smoothness().response(grid));
    double[] shares = periodogram.shares();
    double scale = sigma * sigma * grid.size() / grid.volume();
    return strength ->
        scale
            * IntStream.range(0, shares.length)
                .mapToDouble(
                    k ->
                        shares[k]
                            * responses[k]
                            / (prior.penalty() + strength * gains[k] * responses[k]))
                .sum();
  }

  /** Returns the usual diagonal of F′*F′. */
  double strength() {
    return Vectors.dot(periodogram.shares(), gains)
        * problem.range().volume()
        / problem.range().size();
  }

  /** Returns the power of F′ at each frequency, from its responses to impulses. */
  private double[] gains(Linearization at, Linearization raw, int[] impulses) {
    double[] input = problem.newVector();
    double[] output = problem.newData();
    double[] sum = periodogram.tabulate((nodes, frequency) -> 0);
    boolean isUniform = problem.operator().traits().linear() && problem.isSquare();
    int probes = isUniform ? 1 : impulses.length;
    for (int probe = 0; probe < probes; probe++) {
      Arrays.fill(input, 0);
      input[field * grid.size() + impulses[probe]] = 1;
      at.apply(input, output);
      if (hasSpectrum(problem)) {
        fillGaps(raw, input, output);
        Vectors.addScaled(sum, 1.0 / probes, ofEquations(output, false), sum);
      } else {
        at.applyAdjoint(output, input);
        double[] squares = periodogram.of(problem.grid().part(input, field), false);
        Arrays.setAll(sum, k -> sum[k] + Math.sqrt(squares[k]) / probes);
      }
    }
    return sum;
  }

  /** Returns the powers of the linearised data, in units of the noise's. */
  private double[] ofData(Linearization at, Linearization raw, double[] change, double[] misfit) {
    double[] output = problem.newData();
    at.apply(change, output);
    Vectors.addScaled(output, -1, misfit, output);
    fillGaps(raw, change, output);
    double variance = sigma * sigma;
    int others = problem.range().equations() - 1;
    return Arrays.stream(ofEquations(output, true))
        .map(p -> Math.max(0, p / variance - others))
        .toArray();
  }

  /** Zeros for the samples that are left out would spread the signal over all frequencies. */
  private void fillGaps(Linearization raw, double[] input, double[] output) {
    if (noise.count() < output.length) {
      double[] whole = problem.newData();
      raw.apply(input, whole);
      IntStream.concat(noise.missing().stream(), noise.outliers().stream())
          .forEach(i -> output[i] = whole[i]);
    }
  }

  private double[] ofPilot(double[] change) {
    double[] own = periodogram.of(problem.grid().part(change, field), true);
    double scale = grid.volume() / grid.size() / (sigma * sigma);
    Arrays.setAll(own, k -> 1 + scale * gains[k] * own[k]);
    return own;
  }

  private double[] ofEquations(double[] values, boolean windowed) {
    Samples range = problem.range();
    double[] sum = periodogram.of(values, windowed);
    for (int equation = 1; equation < range.equations(); equation++) {
      Vectors.addScaled(sum, 1, periodogram.of(range.part(values, equation), windowed), sum);
    }
    return sum;
  }

  private double[] spectrum(Smoothness smoothness) {
    double[] spectrum = periodogram.tabulate(smoothness.response(grid));
    Vectors.multiply(spectrum, gains, spectrum);
    return spectrum;
  }

  private FittedPrior fit(Smoothness smoothness) {
    problem.operator().checkCancelled();
    double[] spectrum = spectrum(smoothness);
    double peak = Vectors.maxAbs(spectrum);
    return FittedPrior.bestBetween(
        smoothness,
        request.penalty().orElse(peak / (3 * clip)),
        request.penalty().orElse(10 * peak),
        penalty -> evidence(spectrum, penalty));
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
